package io.slidesql.frequency;

import io.slidesql.internal.format.Family;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/** The tally of the rows from one position to another, packed as it is stored. Never changed. */
final class Run {
  final long first;
  final long last;

  /** How many keys the tally has. */
  final int entries;

  private final int cells;
  private final byte[] packed;

  Run(long first, long last, Tally tally) {
    SketchWriter out = new SketchWriter(Family.FREQUENCY);
    this.first = first;
    this.last = last;
    this.entries = tally.write(out);
    this.cells = tally.cells();
    this.packed = out.toBytes();
  }

  /** Returns the last window start for which the run counts, which halves the usual error. */
  long middle() {
    return first + ((last - first) >>> 1);
  }

  /** Adds the run to a tally ({@code sign} 1), or takes it out (-1). */
  void addTo(Tally tally, int sign) {
    Tally.read(
        SketchReader.open(packed, Family.FREQUENCY),
        cells,
        cells == 0
            ? (item, rows) -> tally.addItem(item, sign * rows)
            : (cell, count) -> tally.addKey(cell, sign * count));
  }

  long sizeInBytes() {
    return 64L + packed.length;
  }
}

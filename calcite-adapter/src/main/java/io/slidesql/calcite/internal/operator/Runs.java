package io.slidesql.calcite.internal.operator;

import java.util.Arrays;
import java.util.List;

/**
 * Some rows of a batch, key by key and each key's in their order. Fed this way, a key's state comes
 * into the processor's cache once for a batch, and not once for each row.
 */
final class Runs {
  private final List<KeyTable.Key> keys;
  private final int[] starts;
  private final int[] rows;

  private Runs(List<KeyTable.Key> keys, int[] starts, int[] rows) {
    this.keys = keys;
    this.starts = starts;
    this.rows = rows;
  }

  static Runs ofOne(KeyTable.Key key, int from, int to) {
    int[] rows = new int[to - from];
    Arrays.setAll(rows, i -> from + i);
    return new Runs(from == to ? List.of() : List.of(key), new int[] {0, rows.length}, rows);
  }

  /** Takes the rows from {@code firstRow} on, each with its key's place among {@code keys}. */
  static Runs of(List<KeyTable.Key> keys, int[] runOfRow, int firstRow) {
    int[] starts = new int[keys.size() + 1];
    for (int run : runOfRow) {
      starts[run]++;
    }
    for (int run = 1; run < starts.length; run++) {
      starts[run] += starts[run - 1];
    }
    // Each run is filled from its end, which leaves its start behind.
    int[] rows = new int[runOfRow.length];
    for (int i = rows.length - 1; i >= 0; i--) {
      rows[--starts[runOfRow[i]]] = firstRow + i;
    }
    return new Runs(keys, starts, rows);
  }

  int size() {
    return keys.size();
  }

  KeyTable.Key key(int run) {
    return keys.get(run);
  }

  /** Returns where a run starts, for {@link #row}. */
  int start(int run) {
    return starts[run];
  }

  int end(int run) {
    return starts[run + 1];
  }

  int row(int index) {
    return rows[index];
  }
}

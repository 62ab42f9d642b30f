package io.slidesql.calcite.internal.time;

import java.util.Comparator;

/** A row that waits for its turn: by time, and rows of one time as they came. */
abstract class HeldRow {
  static final Comparator<HeldRow> ORDER =
      Comparator.<HeldRow>comparingLong(row -> row.tick).thenComparingLong(row -> row.arrival);

  final long tick;
  final long arrival;

  HeldRow(long tick, long arrival) {
    this.tick = tick;
    this.arrival = arrival;
  }
}

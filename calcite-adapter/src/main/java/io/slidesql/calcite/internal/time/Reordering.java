package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Holds rows for a time and gives them in the order of their last column, ties as they came. */
final class Reordering implements BatchCursor {
  private static final class Held extends HeldRow {
    final Batch batch;
    final int row;

    Held(long tick, long arrival, Batch batch, int row) {
      super(tick, arrival);
      this.batch = batch;
      this.row = row;
    }
  }

  private final BatchCursor input;
  private final Arrivals arrivals;
  private final PriorityQueue<Held> held = new PriorityQueue<>(HeldRow.ORDER);
  private long arrived;
  private boolean ended;

  /** Takes rows that have passed {@code arrivals}. */
  Reordering(BatchCursor input, Arrivals arrivals) {
    this.input = input;
    this.arrivals = arrivals;
  }

  @Override
  public @Nullable Batch next() {
    while (!isDue()) {
      Batch batch = ended ? null : input.next();
      if (batch != null) {
        hold(batch);
      } else if (held.isEmpty()) {
        return null;
      } else {
        ended = true;
      }
    }
    int capacity = Math.min(held.size(), Batch.ROWS);
    BatchBuilder due = BatchBuilder.like(held.element().batch, capacity);
    while (due.size() < capacity && isDue()) {
      Held next = held.remove();
      due.add(next.batch, next.row, next.row + 1);
    }
    return due.build();
  }

  private boolean isDue() {
    return !held.isEmpty() && (ended || arrivals.isDue(held.element().tick));
  }

  private void hold(Batch batch) {
    Column ticks = batch.lastColumn();
    for (int row = 0; row < batch.size(); row++) {
      held.add(new Held(ticks.getLong(row), arrived++, batch, row));
    }
  }

  @Override
  public void close() {
    input.close();
  }
}

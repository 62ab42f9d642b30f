package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Holds rows for a time and gives them in the order of their last column, ties as they came. */
final class Reordering implements BatchCursor {
  private record Held(long tick, long arrival, Batch batch, int row) {}

  private final BatchCursor input;
  private final long allowance;
  private final PriorityQueue<Held> held =
      new PriorityQueue<>(Comparator.comparingLong(Held::tick).thenComparingLong(Held::arrival));
  private long arrivals;
  private long newest = Long.MIN_VALUE;
  private boolean ended;

  Reordering(BatchCursor input, long allowance) {
    this.input = input;
    this.allowance = allowance;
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
    BatchBuilder due = BatchBuilder.like(held.element().batch(), capacity);
    while (due.size() < capacity && isDue()) {
      Held next = held.remove();
      due.add(next.batch(), next.row(), next.row() + 1);
    }
    return due.build();
  }

  private boolean isDue() {
    return !held.isEmpty() && (ended || newest - held.element().tick() >= allowance);
  }

  private void hold(Batch batch) {
    Column ticks = batch.lastColumn();
    for (int row = 0; row < batch.size(); row++) {
      newest = Math.max(newest, ticks.getLong(row));
      held.add(new Held(ticks.getLong(row), arrivals++, batch, row));
    }
  }

  @Override
  public void close() {
    input.close();
  }
}

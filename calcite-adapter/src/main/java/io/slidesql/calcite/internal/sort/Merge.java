package io.slidesql.calcite.internal.sort;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Merges sorted runs. Of equal rows, those of an earlier run come first. */
final class Merge implements BatchCursor {
  private static final class Head {
    final BatchCursor run;
    final int rank;
    Batch batch = new Batch(List.of(), 0);
    int row;

    Head(BatchCursor run, int rank) {
      this.run = run;
      this.rank = rank;
    }

    boolean hasRow() {
      while (row == batch.size()) {
        Batch next = run.next();
        if (next == null) {
          return false;
        }
        batch = next;
        row = 0;
      }
      return true;
    }
  }

  private final List<BatchCursor> runs;
  private final RowOrder order;
  private final int batchRows;
  private final PriorityQueue<Head> heads = new PriorityQueue<>(this::compare);

  Merge(List<BatchCursor> runs, RowOrder order, int batchRows) {
    this.runs = runs;
    this.order = order;
    this.batchRows = batchRows;
    for (int i = 0; i < runs.size(); i++) {
      requeue(new Head(runs.get(i), i));
    }
  }

  @Override
  public @Nullable Batch next() {
    if (heads.isEmpty()) {
      return null;
    }
    BatchBuilder merged = BatchBuilder.like(heads.element().batch, batchRows);
    while (merged.size() < batchRows && !heads.isEmpty()) {
      Head least = heads.remove();
      Head rival = heads.peek();
      int from = least.row;
      int end = Math.min(least.batch.size(), from + batchRows - merged.size());
      // Files are mostly in order already, so rows are taken in stretches.
      do {
        least.row++;
      } while (least.row < end && (rival == null || compare(least, rival) < 0));
      merged.add(least.batch, from, least.row);
      requeue(least);
    }
    return merged.build();
  }

  private int compare(Head left, Head right) {
    int byRow = order.compare(left.batch, left.row, right.batch, right.row);
    return byRow != 0 ? byRow : Integer.compare(left.rank, right.rank);
  }

  private void requeue(Head head) {
    if (head.hasRow()) {
      heads.add(head);
    }
  }

  @Override
  public void close() {
    runs.forEach(BatchCursor::close);
  }
}

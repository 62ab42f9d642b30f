package io.slidesql.calcite.internal.sort;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.RelFieldCollation;
import org.jspecify.annotations.Nullable;

/** Sorts each batch, merges batches into runs on disk when memory is full, and merges the runs. */
public final class SortOperator implements BatchCursor {
  private static final int FAN_IN = 32;

  private final BatchCursor input;
  private final RowOrder order;
  private final long memory;
  private final QueryContext context;
  // Runs on level n hold FAN_IN runs of level n - 1, so that few files are ever open.
  private final List<List<BatchCursor>> levels = new ArrayList<>();
  // A merge holds a batch of each run, so long rows must go in short batches.
  private int batchRows = Batch.ROWS;
  private @Nullable BatchCursor sorted;

  /** Sorts in about {@code memory} bytes. */
  public SortOperator(
      BatchCursor input, List<RelFieldCollation> keys, long memory, QueryContext context) {
    this.input = input;
    this.order = new RowOrder(keys);
    this.memory = memory;
    this.context = context;
  }

  @Override
  public @Nullable Batch next() {
    if (sorted == null) {
      sorted = sortInput();
    }
    context.checkCancelled();
    return sorted.next();
  }

  private BatchCursor sortInput() {
    List<BatchCursor> inMemory = new ArrayList<>();
    long bytes = 0;
    for (Batch batch = input.next(); batch != null; batch = input.next()) {
      inMemory.add(BatchCursor.of(List.of(sort(batch)).iterator()));
      long batchBytes = sizeInBytes(batch);
      if (batch.size() > 0) {
        long fitting = memory / FAN_IN / (batchBytes / batch.size());
        batchRows = (int) Math.max(1, Math.min(batchRows, fitting));
      }
      bytes += batchBytes;
      if (bytes > memory) {
        spill(0, inMemory);
        bytes = 0;
      }
    }
    List<BatchCursor> oldestFirst = new ArrayList<>(inMemory);
    levels.forEach(level -> oldestFirst.addAll(0, level));
    return new Merge(oldestFirst, order, batchRows);
  }

  private void spill(int level, List<BatchCursor> runs) {
    if (level == levels.size()) {
      levels.add(new ArrayList<>());
    }
    context.checkCancelled();
    levels.get(level).add(SpilledRun.of(new Merge(List.copyOf(runs), order, batchRows)));
    runs.clear();
    if (levels.get(level).size() == FAN_IN) {
      spill(level + 1, levels.get(level));
    }
  }

  // Always a copy, which lets go of a reader's spare capacity.
  private Batch sort(Batch batch) {
    IntStream rows = IntStream.range(0, batch.size());
    if (IntStream.range(1, batch.size()).anyMatch(i -> order.compare(batch, i - 1, batch, i) > 0)) {
      rows =
          rows.boxed()
              .sorted((left, right) -> order.compare(batch, left, batch, right))
              .mapToInt(Integer::intValue);
    }
    return batch.select(rows.toArray(), batch.size());
  }

  private static long sizeInBytes(Batch batch) {
    long bytes = 200 + 9L * batch.size();
    for (Column column : batch.columns()) {
      bytes += 64 + 9L * batch.size();
      if (!(column instanceof LongColumn || column instanceof DoubleColumn)) {
        for (int row = 0; row < batch.size(); row++) {
          bytes += sizeInBytes(column.get(row));
        }
      }
    }
    return bytes;
  }

  private static long sizeInBytes(@Nullable Object value) {
    if (value instanceof String text) {
      return 40 + 2L * text.length();
    }
    if (value instanceof ByteString binary) {
      return 32L + binary.length();
    }
    return value instanceof List<?> list ? 40 + 28L * list.size() : 24;
  }

  @Override
  public void close() {
    try (input) {
      levels.forEach(level -> level.forEach(BatchCursor::close));
    }
  }
}

package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** TUMBLE and HOP: windows of {@code size} that start every {@code slide}, in milliseconds. */
public record TimeWindows(int column, long slide, long size, long offset) {
  /** Returns each row once for every window that holds it, with the window's start and end. */
  public BatchCursor assign(BatchCursor input) {
    return new Assignment(input);
  }

  private long firstStart(long time) {
    long justOutside = time - size;
    return justOutside - Math.floorMod(justOutside - offset, slide) + slide;
  }

  private final class Assignment implements BatchCursor {
    private final BatchCursor input;
    private Batch batch = new Batch(List.of(), 0);
    private int row;
    private long windowsDone;

    Assignment(BatchCursor input) {
      this.input = input;
    }

    @Override
    public @Nullable Batch next() {
      while (row == batch.size()) {
        Batch next = input.next();
        if (next == null) {
          return null;
        }
        batch = next;
        row = 0;
      }
      Column times = batch.column(column);
      int capacity = (int) Math.min(Batch.ROWS, (size / slide + 1) * (batch.size() - row));
      int[] rows = new int[capacity];
      LongColumn starts = new LongColumn(capacity);
      LongColumn ends = new LongColumn(capacity);
      int count = 0;
      while (row < batch.size() && count < capacity) {
        if (times.isNull(row)) {
          throw new QueryException(
              "the time of TUMBLE or HOP is NULL%s; leave such rows out with WHERE ... IS NOT NULL"
                  .formatted(batch.place(row)));
        }
        long start = firstStart(times.getLong(row)) + windowsDone * slide;
        if (start > times.getLong(row)) {
          row++;
          windowsDone = 0;
        } else {
          starts.setLong(count, start);
          ends.setLong(count, start + size);
          rows[count++] = row;
          windowsDone++;
        }
      }
      return batch.select(rows, count).append(List.of(starts, ends));
    }

    @Override
    public void close() {
      input.close();
    }
  }
}

package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clock of a stream: the newest time seen in one of its columns.
 *
 * @param name the column as messages call it
 * @param disorder what to do about late rows; null if an earlier operator has done it
 */
public record StreamClock(int column, String name, TimeScale scale, @Nullable Disorder disorder)
    implements Clock {
  public StreamClock {
    if (disorder != null && !disorder.lateness().isZero() && !scale.isRealTime()) {
      throw new QueryException(
          "lateness needs a timestamp or a date, but the stream is ordered by the number " + name);
    }
  }

  @Override
  public BatchCursor attach(BatchCursor input, QueryContext context) {
    Arrivals arrivals = new Arrivals(this);
    BatchCursor timed = input.map(new LateRows(this, arrivals, context));
    return arrivals.holdsRows() ? new Reordering(timed, arrivals) : timed;
  }

  /** Returns the tick of a row whose time is not NULL. */
  public long tick(Batch batch, int row) {
    return scale.ticks(batch.column(column), row);
  }

  /** Returns the rows in time order, as they are. */
  public BatchCursor order(BatchCursor input, QueryContext context) {
    return attach(input, context).map(batch -> batch.withColumns(withoutTicks(batch)));
  }

  /** Returns the rows in time order, a late row bearing the time at which it counts. */
  public BatchCursor restamp(BatchCursor input, QueryContext context) {
    return attach(input, context).map(this::restamp);
  }

  private Batch restamp(Batch batch) {
    List<Column> columns = withoutTicks(batch);
    Column ticks = batch.column(columns.size());
    Column times = columns.get(column).blank(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      times.set(row, scale.value(ticks.getLong(row)));
    }
    columns.set(column, times);
    return batch.withColumns(columns);
  }

  private static List<Column> withoutTicks(Batch batch) {
    List<Column> columns = new ArrayList<>(batch.columns());
    columns.remove(columns.size() - 1);
    return columns;
  }
}

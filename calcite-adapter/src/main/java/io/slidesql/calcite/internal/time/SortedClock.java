package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;

/** The clock of rows that were sorted by one key, whose distances a RANGE frame measures. */
public record SortedClock(RelFieldCollation key, TimeScale scale) implements Clock {
  @Override
  public BatchCursor attach(BatchCursor input, QueryContext context) {
    return input.map(batch -> batch.append(List.of(ticks(batch))));
  }

  private LongColumn ticks(Batch batch) {
    Column values = batch.column(key.getFieldIndex());
    LongColumn ticks = new LongColumn(batch.size());
    // NULLs are each other's peers, and out of every other row's reach.
    long nullTick =
        key.nullDirection == RelFieldCollation.NullDirection.FIRST
            ? Long.MIN_VALUE
            : Long.MAX_VALUE;
    for (int row = 0; row < batch.size(); row++) {
      if (values.isNull(row)) {
        ticks.setLong(row, nullTick);
      } else {
        long tick = scale.ticks(values, row);
        ticks.setLong(row, key.direction.isDescending() ? ~tick : tick);
      }
    }
    return ticks;
  }
}

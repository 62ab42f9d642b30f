package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The clock of sorted rows with keys of any type: it ticks whenever the keys change. */
public record PeerClock(List<Integer> keys) implements Clock {
  @Override
  public BatchCursor attach(BatchCursor input, QueryContext context) {
    return input.map(
        new UnaryOperator<>() {
          private @Nullable Object previous;
          private long tick;

          @Override
          public Batch apply(Batch batch) {
            LongColumn ticks = new LongColumn(batch.size());
            for (int row = 0; row < batch.size(); row++) {
              Object key = Keys.of(batch, keys, row);
              tick += key.equals(previous) ? 0 : 1;
              previous = key;
              ticks.setLong(row, tick);
            }
            return batch.append(List.of(ticks));
          }
        });
  }
}

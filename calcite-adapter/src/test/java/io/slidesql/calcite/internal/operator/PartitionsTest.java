package io.slidesql.calcite.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.aggregate.Accumulators;
import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.sketch.Window;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.junit.jupiter.api.Test;

class PartitionsTest {
  private static Partitions keptFor(long retention) {
    return new Partitions(
        List.of(
            new WindowCall(
                new Measure("AVG", Accumulators.mean(Window.time(10)), null, null, null),
                SqlTypes.newFactory().createSqlType(SqlTypeName.DOUBLE),
                List.of(0),
                true,
                retention)));
  }

  private static Accumulator visit(Partitions partitions, long key, long tick) {
    LongColumn keys = new LongColumn(1);
    LongColumn ticks = new LongColumn(1);
    keys.setLong(0, key);
    ticks.setLong(0, tick);
    return partitions.split(new Batch(List.of(keys), 1), ticks).key(0).states[0];
  }

  @Test
  void aKeyIsFreedOnceOtherKeysHaveMovedTimePastItsWindow() {
    Partitions partitions = keptFor(10);
    Accumulator kept = visit(partitions, 1, 0);
    Accumulator freed = visit(partitions, 2, 0);
    visit(partitions, 3, 10);
    assertThat(visit(partitions, 1, 10)).isSameAs(kept);
    visit(partitions, 3, 11);
    assertThat(visit(partitions, 2, 11)).isNotSameAs(freed);
    assertThat(visit(partitions, 1, 11)).isSameAs(kept);
  }

  @Test
  void aKeyWithARowWindowIsNeverFreed() {
    Partitions partitions = keptFor(WindowCall.FOR_EVER);
    Accumulator kept = visit(partitions, 1, Long.MIN_VALUE);
    visit(partitions, 2, Long.MAX_VALUE);
    assertThat(visit(partitions, 1, Long.MAX_VALUE)).isSameAs(kept);
  }
}

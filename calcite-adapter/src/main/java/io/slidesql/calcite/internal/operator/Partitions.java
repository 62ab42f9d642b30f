package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.internal.function.Accumulator;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The state of each key, for calls that share a PARTITION BY. */
final class Partitions {
  private static final class Partition {
    final Accumulator[] states;
    long lastTick;

    Partition(Accumulator[] states) {
      this.states = states;
    }
  }

  private final List<WindowCall> calls;
  private final List<Integer> keys;
  private final long retention;
  private final Map<Object, Partition> partitions;

  Partitions(List<WindowCall> calls) {
    this.calls = calls;
    this.keys = calls.get(0).partition();
    this.retention = calls.stream().mapToLong(WindowCall::retention).max().orElseThrow();
    // In order of use, so that the keys to free are the first ones.
    this.partitions = new LinkedHashMap<>(16, 0.75f, retention != WindowCall.FOR_EVER);
  }

  /** Returns each row's accumulators, in the order of the calls. */
  Accumulator[][] statesOf(Batch batch, Column ticks) {
    Accumulator[][] states = new Accumulator[batch.size()][];
    if (keys.isEmpty()) {
      Arrays.fill(states, find(keys).states);
      return states;
    }
    for (int row = 0; row < states.length; row++) {
      Partition partition = find(Keys.of(batch, keys, row));
      partition.lastTick = ticks.getLong(row);
      states[row] = partition.states;
    }
    if (retention != WindowCall.FOR_EVER && states.length > 0) {
      freeEmptied(ticks.getLong(states.length - 1));
    }
    return states;
  }

  private Partition find(Object key) {
    Partition partition = partitions.get(key);
    if (partition == null) {
      KeyLimit.check(partitions.values(), known -> known.states, "PARTITION BY");
      partition =
          new Partition(
              calls.stream()
                  .map(call -> call.measure().factory().create())
                  .toArray(Accumulator[]::new));
      partitions.put(key, partition);
    }
    return partition;
  }

  private void freeEmptied(long now) {
    Iterator<Partition> oldestFirst = partitions.values().iterator();
    while (oldestFirst.hasNext()
        && Long.compareUnsigned(now - oldestFirst.next().lastTick, retention) > 0) {
      oldestFirst.remove();
    }
  }
}

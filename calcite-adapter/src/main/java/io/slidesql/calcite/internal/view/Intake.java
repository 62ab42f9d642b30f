package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.aggregate.Feed;
import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.operator.Grouping;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.FunctionException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gives the rows of one batch to their keys' accumulators. */
final class Intake {
  private final Batch batch;
  private final List<Measure> measures;
  private final Feed[] feeds;
  private final Consumer<String> badRow;
  private long lateRows;

  Intake(Grouping grouping, Batch batch, Consumer<String> badRow) {
    this.batch = batch;
    this.measures = grouping.measures();
    this.badRow = badRow;
    // With no time of its own, a measure takes the one that it is given.
    this.feeds =
        measures.stream()
            .map(m -> new Measure(m.text(), m.factory(), m.input(), null, m.filter()).feed(batch))
            .toArray(Feed[]::new);
  }

  /** Returns how many rows were behind their key's newest time, and were counted at that time. */
  long lateRows() {
    return lateRows;
  }

  /** Adds a row. A call that cannot take it leaves it out, and the others still count it. */
  void add(KeyState state, int row) {
    boolean late = false;
    RuntimeException failure = null;
    for (int call = 0; call < feeds.length; call++) {
      Measure.Time time = measures.get(call).time();
      try {
        if (time == null) {
          feeds[call].add(state.states[call], 0, row);
        } else if (passes(measures.get(call).filter(), row)) {
          long position = time.position().applyAsLong(batch.column(time.column()).get(row));
          late |= position < state.newest[call];
          state.newest[call] = Math.max(position, state.newest[call]);
          feeds[call].add(state.states[call], state.newest[call], row);
        }
      } catch (QueryException | FunctionException e) {
        failure = e;
      }
    }
    lateRows += late ? 1 : 0;
    if (failure != null) {
      String key = state.values.length == 0 ? "" : ", for key " + Arrays.toString(state.values);
      badRow.accept(failure.getMessage() + key);
    }
  }

  private boolean passes(Measure.@Nullable Filter filter, int row) {
    return filter == null || Boolean.TRUE.equals(batch.column(filter.column()).get(row));
  }
}

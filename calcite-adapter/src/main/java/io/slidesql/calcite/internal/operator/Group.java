package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.function.Arguments;
import io.slidesql.internal.function.Accumulator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One key's values, with an accumulator for each measure. */
public class Group {
  public final @Nullable Object[] values;
  public final Accumulator[] states;

  protected Group(@Nullable Object[] values, Accumulator[] states) {
    this.values = values;
    this.states = states;
  }

  /** Starts the group of the key that a row has in {@code columns}. */
  protected Group(List<Integer> columns, List<Measure> measures, Batch batch, int row) {
    this(
        columns.stream().map(column -> batch.column(column).get(row)).toArray(),
        measures.stream().map(each -> each.factory().create()).toArray(Accumulator[]::new));
  }

  /** Writes the key, then each measure's answer, into a row of {@link Grouping#blank}. */
  public final void answer(Batch results, int row) {
    for (int i = 0; i < values.length; i++) {
      results.column(i).set(row, values[i]);
    }
    for (int i = 0; i < states.length; i++) {
      results.column(values.length + i).set(row, Arguments.toCalcite(states[i].freshResult()));
    }
  }
}

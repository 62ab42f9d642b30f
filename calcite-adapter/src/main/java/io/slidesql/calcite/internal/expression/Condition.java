package io.slidesql.calcite.internal.expression;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;

/** Finds the rows of each batch for which an expression is true. */
public final class Condition {
  private final Projection projection;

  public Condition(RexBuilder rexBuilder, RelDataType input, RexNode condition) {
    projection = new Projection(rexBuilder, input, List.of(condition));
  }

  /** Starts a pass, which one thread may use. */
  public Function<Batch, int[]> start(DataContext context) {
    Function<Batch, List<Column>> evaluate = projection.start(context);
    return batch -> {
      Column verdicts = evaluate.apply(batch).get(0);
      return IntStream.range(0, batch.size())
          .filter(row -> Boolean.TRUE.equals(verdicts.get(row)))
          .toArray();
    };
  }
}

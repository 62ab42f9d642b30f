package io.slidesql.calcite.internal.expression;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;

/** Finds the rows of each batch for which an expression is true. */
public final class Condition {
  private static final Set<SqlKind> NEVER_FAIL =
      EnumSet.of(
          SqlKind.AND,
          SqlKind.OR,
          SqlKind.NOT,
          SqlKind.SEARCH,
          SqlKind.IS_NULL,
          SqlKind.IS_NOT_NULL);

  private final Projection projection;

  public Condition(RexBuilder rexBuilder, RelDataType input, RexNode condition) {
    projection = new Projection(rexBuilder, input, List.of(inOrder(rexBuilder, condition)));
  }

  /**
   * Calcite computes every operand of AND and OR, so {@code x > 0 AND LN(x) > 1} would fail. CASE
   * stops at the first that decides, and differs only in giving FALSE for UNKNOWN.
   */
  private static RexNode inOrder(RexBuilder rexBuilder, RexNode condition) {
    if (!condition.isA(List.of(SqlKind.AND, SqlKind.OR)) || !mayFail(condition)) {
      return condition;
    }
    boolean any = condition.isA(SqlKind.OR);
    List<RexNode> branches = new ArrayList<>();
    for (RexNode operand : ((RexCall) condition).getOperands()) {
      RexNode test = inOrder(rexBuilder, operand);
      branches.add(any ? test : rexBuilder.makeCall(SqlStdOperatorTable.IS_NOT_TRUE, test));
      branches.add(rexBuilder.makeLiteral(any));
    }
    branches.add(rexBuilder.makeLiteral(!any));
    return rexBuilder.makeCall(SqlStdOperatorTable.CASE, branches);
  }

  private static boolean mayFail(RexNode expression) {
    return expression instanceof RexCall call
        && (!(call.isA(SqlKind.COMPARISON) || call.isA(NEVER_FAIL))
            || call.getOperands().stream().anyMatch(Condition::mayFail));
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

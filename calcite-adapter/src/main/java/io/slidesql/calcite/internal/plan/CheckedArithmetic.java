package io.slidesql.calcite.internal.plan;

import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Makes overflow of exact numbers and intervals an error. Calcite's own pass misses it inside a sum
 * of decimals, and breaks an interval times a DOUBLE.
 */
final class CheckedArithmetic extends RexShuttle {
  private static final Map<SqlKind, SqlOperator> CHECKED =
      Map.of(
          SqlKind.PLUS, SqlStdOperatorTable.CHECKED_PLUS,
          SqlKind.MINUS, SqlStdOperatorTable.CHECKED_MINUS,
          SqlKind.TIMES, SqlStdOperatorTable.CHECKED_MULTIPLY,
          SqlKind.MINUS_PREFIX, SqlStdOperatorTable.CHECKED_UNARY_MINUS);

  private final RexBuilder rexBuilder;

  private CheckedArithmetic(RexBuilder rexBuilder) {
    this.rexBuilder = rexBuilder;
  }

  static RelNode apply(RelNode rel) {
    List<RelNode> inputs = rel.getInputs().stream().map(CheckedArithmetic::apply).toList();
    return (inputs.isEmpty() ? rel : rel.copy(rel.getTraitSet(), inputs))
        .accept(new CheckedArithmetic(rel.getCluster().getRexBuilder()));
  }

  @Override
  public RexNode visitCall(RexCall original) {
    RexCall call = (RexCall) super.visitCall(original);
    if (SqlTypeUtil.isDecimal(call.getType())) {
      // The cast checks the digits and sets the scale, without which equal values would hash apart.
      return rexBuilder.makeCast(call.getParserPosition(), call.getType(), call);
    }
    SqlOperator checked = CHECKED.get(call.getKind());
    boolean exact =
        RexUtil.types(call.getOperands()).stream()
            .allMatch(type -> SqlTypeUtil.isExactNumeric(type) || SqlTypeUtil.isInterval(type));
    return checked != null && exact
        ? rexBuilder.makeCall(call.getParserPosition(), call.getType(), checked, call.getOperands())
        : call;
  }
}

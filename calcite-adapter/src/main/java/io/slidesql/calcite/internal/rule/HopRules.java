package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.rel.StreamHop;
import io.slidesql.calcite.internal.time.TimeWindows;
import io.slidesql.internal.function.FunctionException;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalTableFunctionScan;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Turns both spellings of TUMBLE and HOP into a {@link StreamHop}. */
final class HopRules {
  private HopRules() {}

  /** {@code FROM TABLE(TUMBLE(TABLE t, DESCRIPTOR(ts), size))}. */
  static @Nullable RelNode table(LogicalTableFunctionScan scan) {
    RexCall call = (RexCall) scan.getCall();
    boolean hops = call.getOperator().equals(SqlStdOperatorTable.HOP);
    if (!hops && !call.getOperator().equals(SqlStdOperatorTable.TUMBLE)) {
      return null;
    }
    RelNode input = scan.getInput(0);
    List<RexNode> operands =
        call.getOperands().stream().filter(operand -> !operand.isA(SqlKind.DEFAULT)).toList();
    RexNode time = ((RexCall) operands.get(0)).getOperands().get(0);
    if (time instanceof RexLiteral name) {
      String column = Objects.requireNonNull(name.getValueAs(String.class));
      int index =
          Objects.requireNonNull(input.getRowType().getField(column, false, false)).getIndex();
      time = RexInputRef.of(index, input.getRowType());
    }
    RelNode hop = hop(input, hops, time, operands.subList(1, operands.size()));
    RexBuilder rexBuilder = scan.getCluster().getRexBuilder();
    return Columns.replacing(scan, hop, List.copyOf(rexBuilder.identityProjects(hop.getRowType())));
  }

  /** {@code GROUP BY TUMBLE(ts, size)}, which is a column of the projection beneath. */
  static @Nullable RelNode groupKey(LogicalProject project) {
    for (RexNode expression : project.getProjects()) {
      if (expression.isA(SqlKind.SESSION)) {
        throw new FunctionException("SESSION", "it does not work in GROUP BY; TUMBLE and HOP do");
      }
      if (expression instanceof RexCall call && call.isA(List.of(SqlKind.TUMBLE, SqlKind.HOP))) {
        List<RexNode> operands = call.getOperands();
        RelNode hop =
            hop(
                project.getInput(),
                call.isA(SqlKind.HOP),
                operands.get(0),
                operands.subList(1, operands.size()));
        RexNode start = RexInputRef.of(hop.getRowType().getFieldCount() - 2, hop.getRowType());
        return Columns.replacing(
            project,
            hop,
            project.getProjects().stream().map(e -> e.equals(call) ? start : e).toList());
      }
    }
    return null;
  }

  /** The lengths are [slide,] size [, offset]. */
  private static RelNode hop(RelNode input, boolean hops, RexNode time, List<RexNode> lengths) {
    String name = hops ? "HOP" : "TUMBLE";
    if (time.getType().getSqlTypeName() != SqlTypeName.TIMESTAMP) {
      throw new FunctionException(name, "the time must be a TIMESTAMP, but is " + time.getType());
    }
    int sizeAt = hops ? 1 : 0;
    long slide = millis(name, input, lengths.get(0));
    long size = millis(name, input, lengths.get(sizeAt));
    long offset = lengths.size() > sizeAt + 1 ? millis(name, input, lengths.get(sizeAt + 1)) : 0;
    if (slide <= 0 || size <= 0) {
      throw new FunctionException(name, "the interval must be longer than 0");
    }
    Columns columns = new Columns(input);
    TimeWindows windows = new TimeWindows(columns.indexOf(time), slide, size, offset);
    return new StreamHop(columns.build(), windows);
  }

  private static long millis(String function, RelNode input, RexNode length) {
    Constants.Constant constant = Constants.find(input, length);
    if (constant == null
        || length.getType().getSqlTypeName().isYearMonth()
        || !(constant.value() instanceof Number millis)) {
      throw new FunctionException(
          function,
          "the interval must be a constant of days, hours, minutes or seconds;"
              + " for months, GROUP BY FLOOR(time TO MONTH)");
    }
    return millis.longValue();
  }
}

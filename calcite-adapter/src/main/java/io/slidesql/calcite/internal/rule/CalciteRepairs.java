package io.slidesql.calcite.internal.rule;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalTableFunctionScan;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/** Rewrites for queries on which Calcite's own operators would fail. */
public final class CalciteRepairs {
  /** {@code TABLE(F((SELECT …)))} becomes a lateral join from the subquery to the function. */
  public static final RelOptRule SUB_QUERY_ARGUMENT =
      new SingleNodeRule<>(
          "SubQueryArgumentRule", LogicalTableFunctionScan.class, CalciteRepairs::liftArguments);

  /**
   * Rows with a NULL key get a partition of their own, which is how a bounded RANGE frame sees
   * them, and the offsets from a DOUBLE key become doubles.
   */
  public static final RelOptRule RANGE_FRAME =
      new SingleNodeRule<>("RangeFrameRule", LogicalProject.class, CalciteRepairs::repairRanges);

  private CalciteRepairs() {}

  private static @Nullable RelNode liftArguments(LogicalTableFunctionScan scan) {
    RexCall call = (RexCall) scan.getCall();
    if (!scan.getInputs().isEmpty() || RexUtil.SubQueryFinder.find(call) == null) {
      return null;
    }
    RelOptCluster cluster = scan.getCluster();
    RexBuilder rexBuilder = cluster.getRexBuilder();
    int count = call.getOperands().size();
    RelNode arguments =
        LogicalProject.create(
            LogicalValues.createOneRow(cluster),
            List.of(),
            call.getOperands(),
            (List<String>) null,
            Set.of());
    CorrelationId id = cluster.createCorrel();
    List<RexNode> fields = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      fields.add(rexBuilder.makeFieldAccess(rexBuilder.makeCorrel(arguments.getRowType(), id), i));
    }
    RelNode function =
        scan.copy(
            scan.getTraitSet(),
            List.of(),
            call.clone(call.getType(), fields),
            scan.getElementType(),
            scan.getRowType(),
            scan.getColumnMappings());
    RelNode joined =
        LogicalCorrelate.create(
            arguments, function, List.of(), id, ImmutableBitSet.range(count), JoinRelType.INNER);
    List<RexNode> all = List.copyOf(rexBuilder.identityProjects(joined.getRowType()));
    return Columns.replacing(scan, joined, all.subList(count, all.size()));
  }

  private static @Nullable RelNode repairRanges(LogicalProject project) {
    RexBuilder rexBuilder = project.getCluster().getRexBuilder();
    List<RexNode> repaired =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            boolean range = !over.getWindow().isRows() && over.getWindow().orderKeys.size() == 1;
            return range ? repairRange(rexBuilder, over) : over;
          }
        }.apply(project.getProjects());
    return repaired.equals(project.getProjects())
        ? null
        : Columns.replacing(project, project.getInput(), repaired);
  }

  private static RexNode repairRange(RexBuilder rexBuilder, RexOver over) {
    RexWindow window = over.getWindow();
    RexFieldCollation order = window.orderKeys.get(0);
    RexNode key = order.left;
    RelDataType type = rexBuilder.getTypeFactory().createTypeWithNullability(key.getType(), false);
    List<RexNode> partition = new ArrayList<>(window.partitionKeys);
    if (key.getType().isNullable()
        && !window.getLowerBound().isUnbounded()
        && !window.getUpperBound().isUnbounded()) {
      RexNode isNull = rexBuilder.makeCall(SqlStdOperatorTable.IS_NULL, key);
      partition.add(isNull);
      key =
          rexBuilder.makeCall(
              type,
              SqlStdOperatorTable.CASE,
              List.of(isNull, rexBuilder.makeZeroLiteral(type), key));
    }
    RexShuttle toKeyType =
        new RexShuttle() {
          @Override
          public RexNode visitLiteral(RexLiteral offset) {
            return SqlTypeUtil.isApproximateNumeric(type)
                ? rexBuilder.makeApproxLiteral(offset.getValueAs(Double.class), type)
                : offset;
          }
        };
    return rexBuilder.makeOver(
        over.getType(),
        over.getAggOperator(),
        over.getOperands(),
        partition,
        ImmutableList.of(new RexFieldCollation(key, order.right)),
        window.getLowerBound().accept(toKeyType),
        window.getUpperBound().accept(toKeyType),
        window.getExclude(),
        false,
        true,
        false,
        over.isDistinct(),
        over.ignoreNulls());
  }
}

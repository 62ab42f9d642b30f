package io.slidesql.calcite.internal.rule;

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
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code TABLE(F((SELECT …)))}, on which Calcite fails, into a lateral join from the subquery
 * to the function.
 */
public final class SubQueryArguments {
  public static final RelOptRule RULE =
      new SingleNodeRule<>(
          "SubQueryArgumentRule", LogicalTableFunctionScan.class, SubQueryArguments::liftArguments);

  private SubQueryArguments() {}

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
}

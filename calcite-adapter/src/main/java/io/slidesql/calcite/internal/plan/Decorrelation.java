package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.function.CatalogueAggregate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql2rel.RelDecorrelator;
import org.apache.calcite.sql2rel.TopDownGeneralDecorrelator;
import org.apache.calcite.tools.RelBuilder;

/**
 * Turns correlated subqueries into joins. Calcite has two ways, and each gets some queries wrong.
 * The classic one comes first, as it makes the plain joins that a stream needs.
 */
final class Decorrelation {
  private Decorrelation() {}

  static RelNode apply(RelNode query, RelBuilder builder) {
    // Both ways lose the inner total of no rows, so such a subquery runs anew for each row.
    if (Planner.contains(query, Decorrelation::aggregatesATotal)) {
      return query;
    }
    RelNode rel = keepingEmptyTotals(query);
    // The classic way runs an OVER across all keys, and if it reads a table twice it loses NULLs.
    if (!Planner.contains(rel, Decorrelation::isCorrelatedOver)) {
      RelNode classic = RelDecorrelator.decorrelateQuery(rel, builder);
      if (leaves(classic) <= leaves(rel)) {
        return classic;
      }
    }
    return TopDownGeneralDecorrelator.decorrelateQuery(rel, builder);
  }

  private static boolean aggregatesATotal(RelNode rel) {
    return rel instanceof Aggregate
        && isCorrelated(rel)
        && Planner.contains(rel.getInput(0), below -> isTotal(below) && isCorrelated(below));
  }

  private static boolean isCorrelatedOver(RelNode rel) {
    return rel instanceof Project project && project.containsOver() && isCorrelated(rel);
  }

  private static boolean isTotal(RelNode rel) {
    return rel instanceof Aggregate aggregate && aggregate.getGroupCount() == 0;
  }

  private static boolean isCorrelated(RelNode rel) {
    return !RelOptUtil.getVariablesUsed(rel).isEmpty();
  }

  private static int leaves(RelNode rel) {
    return Math.max(1, rel.getInputs().stream().mapToInt(Decorrelation::leaves).sum());
  }

  /** Spells out that a total of no rows is still a row, and that our counts are 0 in it. */
  private static RelNode keepingEmptyTotals(RelNode original) {
    List<RelNode> inputs =
        original.getInputs().stream().map(Decorrelation::keepingEmptyTotals).toList();
    RelNode rel = inputs.isEmpty() ? original : original.copy(original.getTraitSet(), inputs);
    if (rel instanceof Correlate join
        && join.getJoinType() == JoinRelType.INNER
        && givesATotal(join.getRight())) {
      RelNode outer =
          join.copy(
              join.getTraitSet(),
              join.getLeft(),
              join.getRight(),
              join.getCorrelationId(),
              join.getRequiredColumns(),
              JoinRelType.LEFT);
      return RelOptUtil.createCastRel(outer, rel.getRowType(), true);
    }
    return isTotal(rel) ? withZeroCounts((Aggregate) rel) : rel;
  }

  private static boolean givesATotal(RelNode rel) {
    return rel instanceof Project ? givesATotal(rel.getInput(0)) : isTotal(rel);
  }

  private static RelNode withZeroCounts(Aggregate total) {
    RexBuilder rexBuilder = total.getCluster().getRexBuilder();
    List<RexNode> values = new ArrayList<>();
    for (AggregateCall call : total.getAggCallList()) {
      RexNode value = RexInputRef.of(values.size(), total.getRowType());
      CatalogueAggregate own = CatalogueAggregate.of(call.getAggregation());
      boolean counts = own != null && own.definition().resultOfNoRows() != null;
      values.add(
          counts
              ? rexBuilder.makeCall(
                  call.type,
                  SqlStdOperatorTable.COALESCE,
                  List.of(value, rexBuilder.makeZeroLiteral(call.type)))
              : value);
    }
    return RexUtil.isIdentity(values, total.getRowType())
        ? total
        : LogicalProject.create(total, List.of(), values, total.getRowType(), Set.of());
  }
}

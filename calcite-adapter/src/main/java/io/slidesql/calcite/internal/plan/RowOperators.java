package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.rel.BatchRel;
import io.slidesql.calcite.internal.rel.BatchesToRows;
import io.slidesql.calcite.internal.rel.RowsToBatches;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRules;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.rules.CoreRules;
import org.apache.calcite.rel.rules.JoinPushThroughJoinRule;
import org.apache.calcite.tools.Programs;

/** Has Calcite's cost-based planner implement whatever the batch rules left. */
final class RowOperators {
  private RowOperators() {}

  static BatchRel complete(RelNode plan) {
    if (isAllBatch(plan)) {
      return (BatchRel) plan;
    }
    RelOptCluster cluster = plan.getCluster();
    cluster.setMetadataProvider(DefaultRelMetadataProvider.INSTANCE);
    cluster.setMetadataQuerySupplier(RelMetadataQuery::instance);
    cluster.invalidateMetadataQuery();
    RelOptPlanner planner = cluster.getPlanner();
    addRules(planner);
    try {
      planner.setRoot(as(true, planner, plan));
      return (BatchRel)
          Programs.calc(DefaultRelMetadataProvider.INSTANCE)
              .run(planner, planner.findBestExp(), BatchRel.traits(cluster), List.of(), List.of());
    } catch (RelOptPlanner.CannotPlanException e) {
      throw RowsToBatches.cannotRun(plan, e);
    }
  }

  private static boolean isAllBatch(RelNode rel) {
    return rel instanceof BatchRel && rel.getInputs().stream().allMatch(RowOperators::isAllBatch);
  }

  private static void addRules(RelOptPlanner planner) {
    RelOptUtil.registerDefaultRules(planner, false, false);
    // These would change the order in which an aggregate is fed a file's rows.
    List.of(
            CoreRules.JOIN_COMMUTE,
            JoinPushThroughJoinRule.LEFT,
            JoinPushThroughJoinRule.RIGHT,
            EnumerableRules.ENUMERABLE_MERGE_JOIN_RULE,
            EnumerableRules.ENUMERABLE_MERGE_UNION_RULE)
        .forEach(planner::removeRule);
  }

  /** Puts a converter wherever the two kinds of operator meet. */
  private static RelNode as(boolean batches, RelOptPlanner planner, RelNode rel) {
    boolean isBatch = rel instanceof BatchRel;
    List<RelNode> inputs = rel.getInputs().stream().map(in -> as(isBatch, planner, in)).toList();
    RelNode joined =
        inputs.isEmpty() ? rel : RowOperatorRepairs.repair(rel.copy(rel.getTraitSet(), inputs));
    if (isBatch == batches) {
      return joined;
    }
    return isBatch
        ? new BatchesToRows(joined)
        : new RowsToBatches(
            planner.changeTraits(
                joined, rel.getCluster().traitSetOf(EnumerableConvention.INSTANCE)));
  }
}

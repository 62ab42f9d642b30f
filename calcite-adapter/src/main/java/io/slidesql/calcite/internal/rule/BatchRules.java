package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.rel.BatchFilter;
import io.slidesql.calcite.internal.rel.BatchLimit;
import io.slidesql.calcite.internal.rel.BatchProject;
import io.slidesql.calcite.internal.rel.BatchSort;
import io.slidesql.calcite.internal.rel.BatchValues;
import io.slidesql.calcite.internal.rel.Flow;
import io.slidesql.calcite.internal.rel.StreamAggregate;
import io.slidesql.calcite.internal.rel.StreamJoin;
import java.util.List;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalTableFunctionScan;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.rules.JoinCommuteRule;
import org.apache.calcite.rex.RexInputRef;
import org.jspecify.annotations.Nullable;

/** The rules, in the two rounds in which they are applied from the leaves up. */
public final class BatchRules {
  /** These look through projections and filters, so they run while those are still logical. */
  public static final List<RelOptRule> STATEFUL =
      List.of(
          new SingleNodeRule<>("HopTableRule", LogicalTableFunctionScan.class, HopRules::table),
          new SingleNodeRule<>("HopGroupRule", LogicalProject.class, HopRules::groupKey),
          new SingleNodeRule<>("StreamWindowRule", LogicalProject.class, WindowRule::convert),
          new SingleNodeRule<>(
              "StreamAggregateRule", LogicalAggregate.class, AggregateRule::convert),
          new SingleNodeRule<>("StreamJoinRule", LogicalJoin.class, BatchRules::join),
          new SingleNodeRule<>("BatchSortRule", LogicalSort.class, BatchRules::sort));

  public static final List<RelOptRule> ROW_BY_ROW =
      List.of(
          new SingleNodeRule<>("BatchValuesRule", LogicalValues.class, BatchValues::new),
          new SingleNodeRule<>("BatchProjectRule", LogicalProject.class, BatchRules::project),
          new SingleNodeRule<>("BatchFilterRule", LogicalFilter.class, BatchRules::filter));

  private BatchRules() {}

  private static @Nullable RelNode join(LogicalJoin join) {
    boolean leftStreams = Flow.of(join.getLeft()) != Flow.FINITE;
    JoinRelType type = join.getJoinType();
    boolean rightStreams = Flow.of(join.getRight()) != Flow.FINITE;
    if (leftStreams == rightStreams && (leftStreams || !wouldReread(join))) {
      return null;
    }
    if (rightStreams) {
      return type == JoinRelType.INNER || type == JoinRelType.RIGHT
          ? JoinCommuteRule.swap(
              join, true, RelFactories.LOGICAL_BUILDER.create(join.getCluster(), null))
          : null;
    }
    return switch (type) {
      case INNER, LEFT, SEMI, ANTI ->
          new StreamJoin(join.getLeft(), join.getRight(), type, join.getCondition());
      default -> null;
    };
  }

  /** With no keys to hash, Calcite's join runs its right input again for each row on the left. */
  private static boolean wouldReread(LogicalJoin join) {
    return join.analyzeCondition().leftKeys.isEmpty()
        && !isOneRow(join.getLeft().stripped())
        && !(canBePushedDown(join.getLeft().stripped())
            && canBePushedDown(join.getRight().stripped()));
  }

  private static boolean isOneRow(RelNode rel) {
    if (rel instanceof Project || rel instanceof Filter) {
      return isOneRow(rel.getInput(0).stripped());
    }
    return (rel instanceof StreamAggregate aggregate && aggregate.grouping().keys().isEmpty())
        || (rel instanceof Values values && values.getTuples().size() == 1);
  }

  private static RelNode sort(LogicalSort sort) {
    List<RelFieldCollation> keys = sort.getCollation().getFieldCollations();
    RelNode sorted = keys.isEmpty() ? sort.getInput() : new BatchSort(sort.getInput(), keys);
    return keys.isEmpty() || sort.offset != null || sort.fetch != null
        ? new BatchLimit(sorted, sort.offset, sort.fetch)
        : sorted;
  }

  private static @Nullable RelNode project(LogicalProject project) {
    return canBePushedDown(project) || project.containsOver()
        ? null
        : new BatchProject(project.getInput(), project.getProjects(), project.getRowType());
  }

  private static @Nullable RelNode filter(LogicalFilter filter) {
    return canBePushedDown(filter)
        ? null
        : new BatchFilter(filter.getInput(), filter.getCondition());
  }

  // A JDBC source would mangle the intervals and arrays that are computed for our functions.
  private static boolean picksColumns(Project project) {
    return project.getProjects().stream().allMatch(RexInputRef.class::isInstance);
  }

  /** Another adapter's table may be able to do the work itself. */
  private static boolean canBePushedDown(RelNode rel) {
    return rel instanceof TableScan
        || (((rel instanceof Project project && picksColumns(project)) || rel instanceof Filter)
            && canBePushedDown(rel.getInput(0).stripped()));
  }
}

package io.slidesql.calcite.internal.plan;

import com.google.common.collect.ImmutableList;
import io.slidesql.calcite.internal.function.FunctionTable;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Window;
import org.apache.calcite.rel.logical.LogicalAsofJoin;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.ImmutableBitSet;

/** Steers Calcite's own joins, set operations and aggregates round their wrong answers. */
final class RowOperatorRepairs {
  private RowOperatorRepairs() {}

  static RelNode repair(RelNode rel) {
    List<RelNode> inputs = new ArrayList<>();
    for (RelNode input : rel.getInputs()) {
      inputs.add(withOneZero(input, hashed(rel, inputs.size())));
    }
    if (rel instanceof LogicalAsofJoin join) {
      return LogicalAsofJoin.create(
          inputs.get(0),
          inputs.get(1),
          List.of(),
          join.getCondition(),
          rightSideFirst(join),
          join.getJoinType(),
          ImmutableList.of());
    }
    if (rel instanceof Window window) {
      window.groups.forEach(
          group -> group.getAggregateCalls(window).forEach(call -> checkRuns(call, true)));
    }
    if (rel instanceof Aggregate aggregate) {
      aggregate.getAggCallList().forEach(call -> checkRuns(call, false));
      return aggregate.copy(
          rel.getTraitSet(),
          inputs.get(0),
          aggregate.getGroupSet(),
          aggregate.getGroupSets(),
          aggregate.getAggCallList().stream().map(RowOperatorRepairs::withOwnAccumulator).toList());
    }
    return rel.copy(rel.getTraitSet(), inputs);
  }

  /** Calcite accepts some aggregates that it has no code for. */
  private static void checkRuns(AggregateCall call, boolean underOver) {
    SqlAggFunction function = call.getAggregation();
    if (RexImpTable.INSTANCE.get(function, underOver) == null) {
      throw new QueryException(
          function.getName() + " is not supported" + (underOver ? " under OVER" : ""));
    }
  }

  /** Returns the columns of an input that the operator compares as Java objects. */
  private static Iterable<Integer> hashed(RelNode rel, int side) {
    if (rel instanceof Join join) {
      return join.analyzeCondition().keys().get(side);
    }
    if (rel instanceof Aggregate aggregate) {
      ImmutableBitSet.Builder keys = aggregate.getGroupSet().rebuild();
      aggregate.getAggCallList().stream()
          .filter(AggregateCall::isDistinct)
          .forEach(call -> keys.addAll(call.getArgList()));
      return keys.build();
    }
    boolean all = rel instanceof SetOp set && !(set instanceof Union && set.all);
    return ImmutableBitSet.range(all ? rel.getRowType().getFieldCount() : 0);
  }

  /** As Java objects, -0.0 and 0.0 differ. */
  private static RelNode withOneZero(RelNode input, Iterable<Integer> columns) {
    RexBuilder rexBuilder = input.getCluster().getRexBuilder();
    List<RexNode> values = new ArrayList<>(rexBuilder.identityProjects(input.getRowType()));
    for (int column : columns) {
      RexNode value = values.get(column);
      if (SqlTypeUtil.isApproximateNumeric(value.getType())) {
        RexNode zero = rexBuilder.makeZeroLiteral(value.getType());
        RexNode isZero = rexBuilder.makeCall(SqlStdOperatorTable.EQUALS, value, zero);
        values.set(
            column,
            rexBuilder.makeCall(
                value.getType(), SqlStdOperatorTable.CASE, List.of(isZero, zero, value)));
      }
    }
    return RexUtil.isIdentity(values, input.getRowType())
        ? input
        : LogicalProject.create(input, List.of(), values, input.getRowType(), Set.of());
  }

  /** If the condition names the left side first, ASOF takes the farthest row for the nearest. */
  private static RexNode rightSideFirst(LogicalAsofJoin join) {
    RexCall match = (RexCall) join.getMatchCondition();
    return match.getOperands().get(0) instanceof RexInputRef first
            && first.getIndex() < join.getLeft().getRowType().getFieldCount()
        ? Objects.requireNonNull(RexUtil.invert(join.getCluster().getRexBuilder(), match))
        : match;
  }

  /** Calcite's SUM overflows in silence, and its SUM, MIN and MAX lose NaN. */
  private static AggregateCall withOwnAccumulator(AggregateCall call) {
    return FunctionTable.INSTANCE
        .standIn(call.getAggregation().getName() + "_" + call.type.getSqlTypeName())
        .filter(own -> call.type.isNullable())
        .map(
            own ->
                AggregateCall.create(
                    call.getParserPosition(),
                    own,
                    call.isDistinct(),
                    false,
                    false,
                    List.of(),
                    call.getArgList(),
                    call.filterArg,
                    call.distinctKeys,
                    call.collation,
                    call.type,
                    call.name))
        .orElse(call);
  }
}

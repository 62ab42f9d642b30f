package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.expression.Projection;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContexts;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.jspecify.annotations.Nullable;

/** Finds the values of constant arguments, which Calcite may have moved into columns. */
final class Constants {
  /** A known value, which may be NULL. */
  record Constant(@Nullable Object value) {}

  private Constants() {}

  /** Returns the value of an expression over {@code input}, or null if it may vary. */
  static @Nullable Constant find(RelNode input, RexNode expression) {
    RexNode closed = withoutColumns(input.stripped(), expression);
    return closed == null
        ? null
        : new Constant(
            Projection.constant(input.getCluster().getRexBuilder(), closed, DataContexts.EMPTY));
  }

  private static @Nullable RexNode withoutColumns(RelNode input, RexNode expression) {
    if (expression instanceof RexInputRef ref) {
      return column(input, ref);
    }
    if (!(expression instanceof RexCall call)) {
      return expression instanceof RexLiteral ? expression : null;
    }
    if (call instanceof RexOver
        || !call.getOperator().isDeterministic()
        || call.getOperator().isDynamicFunction()) {
      return null;
    }
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      RexNode closed = withoutColumns(input, operand);
      if (closed == null) {
        return null;
      }
      operands.add(closed);
    }
    return call.clone(call.getType(), operands);
  }

  private static @Nullable RexNode column(RelNode input, RexInputRef ref) {
    if (input instanceof Project project) {
      return withoutColumns(
          project.getInput().stripped(), project.getProjects().get(ref.getIndex()));
    }
    if (input instanceof Values values) {
      List<RexLiteral> distinct =
          values.getTuples().stream().map(tuple -> tuple.get(ref.getIndex())).distinct().toList();
      return distinct.size() == 1 ? distinct.get(0) : null;
    }
    return input instanceof Filter filter ? column(filter.getInput().stripped(), ref) : null;
  }
}

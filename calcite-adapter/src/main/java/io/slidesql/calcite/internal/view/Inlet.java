package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.rel.BatchRel;
import io.slidesql.calcite.internal.rel.Execution;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;

/** Stands in a plan for an operator whose rows come from elsewhere. */
final class Inlet extends AbstractRelNode implements BatchRel {
  private final Function<Execution, BatchCursor> rows;

  Inlet(RelNode replaced, Function<Execution, BatchCursor> rows) {
    super(replaced.getCluster(), BatchRel.traits(replaced.getCluster()));
    this.rowType = replaced.getRowType();
    this.rows = rows;
  }

  /** Returns a plan in which each node that {@code replacement} changes has been replaced. */
  static RelNode substitute(RelNode plan, UnaryOperator<RelNode> replacement) {
    RelNode replaced = replacement.apply(plan);
    if (!replaced.equals(plan) || plan.getInputs().isEmpty()) {
      return replaced;
    }
    return plan.copy(
        plan.getTraitSet(),
        plan.getInputs().stream().map(input -> substitute(input, replacement)).toList());
  }

  @Override
  public BatchCursor open(Execution execution) {
    return rows.apply(execution);
  }
}

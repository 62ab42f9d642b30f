package io.slidesql.calcite.internal.rel;

import com.google.common.base.Suppliers;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.expression.Condition;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rex.RexNode;

/** WHERE, HAVING and QUALIFY. */
public final class BatchFilter extends SingleRel implements BatchRel {
  private final RexNode condition;
  private final Supplier<Condition> compiled = Suppliers.memoize(this::compile);

  public BatchFilter(RelNode input, RexNode condition) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.condition = condition;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new BatchFilter(sole(inputs), condition);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("condition", condition);
  }

  private Condition compile() {
    return new Condition(getCluster().getRexBuilder(), input.getRowType(), condition);
  }

  @Override
  public BatchCursor open(Execution execution) {
    Function<Batch, int[]> test = compiled.get().start(execution);
    return BatchRel.open(input, execution)
        .map(
            batch -> {
              int[] passed = test.apply(batch);
              return passed.length == batch.size() ? batch : batch.select(passed, passed.length);
            });
  }
}

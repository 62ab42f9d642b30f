package io.slidesql.calcite.internal.rel;

import com.google.common.base.Suppliers;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.expression.Projection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;

/** Computes a SELECT list. */
public final class BatchProject extends SingleRel implements BatchRel {
  private final List<RexNode> expressions;
  private final Supplier<Projection> compiled = Suppliers.memoize(this::compile);

  public BatchProject(RelNode input, List<RexNode> expressions, RelDataType rowType) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.expressions = expressions;
    this.rowType = rowType;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new BatchProject(sole(inputs), expressions, getRowType());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    super.explainTerms(writer);
    for (int i = 0; i < expressions.size(); i++) {
      writer.item(getRowType().getFieldNames().get(i), expressions.get(i));
    }
    return writer;
  }

  private Projection compile() {
    return new Projection(getCluster().getRexBuilder(), input.getRowType(), expressions);
  }

  @Override
  public BatchCursor open(Execution execution) {
    Function<Batch, List<Column>> project = compiled.get().start(execution);
    return BatchRel.open(input, execution).map(batch -> batch.withColumns(project.apply(batch)));
  }
}

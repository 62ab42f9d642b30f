package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.sort.SortOperator;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;

/** ORDER BY. Equal rows keep their order, and what exceeds an eighth of the heap goes to disk. */
public final class BatchSort extends SingleRel implements BatchRel {
  private final List<RelFieldCollation> keys;

  public BatchSort(RelNode input, List<RelFieldCollation> keys) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.keys = keys;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new BatchSort(sole(inputs), keys);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("keys", keys);
  }

  @Override
  public BatchCursor open(Execution execution) {
    long memory = Runtime.getRuntime().maxMemory() / 8;
    return execution.own(
        new SortOperator(BatchRel.open(input, execution), keys, memory, execution));
  }
}

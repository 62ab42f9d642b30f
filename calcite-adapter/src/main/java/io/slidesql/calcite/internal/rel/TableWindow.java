package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.partition.PartitionCall;
import io.slidesql.calcite.internal.partition.PartitionOperator;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;

/** OVER on rows that are sorted by partition: the input's columns, then one for each call. */
public final class TableWindow extends SingleRel implements BatchRel {
  private final List<RelFieldCollation> partition;
  private final List<RelFieldCollation> order;
  private final List<PartitionCall> calls;

  public TableWindow(
      RelNode input,
      List<RelFieldCollation> partition,
      List<RelFieldCollation> order,
      List<PartitionCall> calls) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.partition = partition;
    this.order = order;
    this.calls = calls;
  }

  @Override
  protected RelDataType deriveRowType() {
    return StreamWindow.withResults(input, calls.stream().map(PartitionCall::type).toList());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new TableWindow(sole(inputs), partition, order, calls);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("calls", calls);
  }

  @Override
  public BatchCursor open(Execution execution) {
    return new PartitionOperator(
            BatchRel.open(input, execution), partition, order, calls, execution)
        .inPiecesOf(Batch.ROWS);
  }
}

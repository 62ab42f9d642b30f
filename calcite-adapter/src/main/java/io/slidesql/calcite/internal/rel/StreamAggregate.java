package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.operator.Closing;
import io.slidesql.calcite.internal.operator.GroupOperator;
import io.slidesql.calcite.internal.operator.Grouping;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.jspecify.annotations.Nullable;

/** GROUP BY in one pass. */
public final class StreamAggregate extends SingleRel implements BatchRel {
  private final Grouping grouping;
  private final @Nullable Closing closing;

  /** Without {@code closing}, no group is complete before the input ends. */
  public StreamAggregate(RelNode input, Grouping grouping, @Nullable Closing closing) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.grouping = grouping;
    this.closing = closing;
    this.rowType = grouping.rowType();
  }

  public Grouping grouping() {
    return grouping;
  }

  boolean closesGroups() {
    return closing != null;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new StreamAggregate(sole(inputs), grouping, closing);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("group", grouping.keys())
        .item("calls", grouping.measures())
        .itemIf("closedBy", closing == null ? "" : "$" + closing.column(), closing != null);
  }

  @Override
  public BatchCursor open(Execution execution) {
    return new GroupOperator(BatchRel.open(input, execution), grouping, closing);
  }
}

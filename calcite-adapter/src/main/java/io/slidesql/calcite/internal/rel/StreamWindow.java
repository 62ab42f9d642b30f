package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.operator.WindowCall;
import io.slidesql.calcite.internal.operator.WindowOperator;
import io.slidesql.calcite.internal.time.Clock;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.jspecify.annotations.Nullable;

/** OVER in one pass: the input's columns, then one for each call. */
public final class StreamWindow extends SingleRel implements BatchRel {
  private final List<WindowCall> calls;
  private final @Nullable Clock clock;

  public StreamWindow(RelNode input, List<WindowCall> calls, @Nullable Clock clock) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.calls = calls;
    this.clock = clock;
  }

  public @Nullable Clock clock() {
    return clock;
  }

  @Override
  protected RelDataType deriveRowType() {
    return withResults(input, calls.stream().map(WindowCall::type).toList());
  }

  static RelDataType withResults(RelNode input, List<RelDataType> results) {
    RelDataTypeFactory.Builder row = input.getCluster().getTypeFactory().builder();
    row.addAll(input.getRowType().getFieldList());
    results.forEach(type -> row.add("$w", type));
    return row.uniquify().build();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new StreamWindow(sole(inputs), calls, clock);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("calls", calls);
  }

  @Override
  public BatchCursor open(Execution execution) {
    return WindowOperator.open(BatchRel.open(input, execution), calls, clock, execution);
  }
}

package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.time.StreamClock;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;

/** Makes a stream's time column never decrease, for the aggregate above it. */
public final class StreamOrder extends SingleRel implements BatchRel {
  private final StreamClock clock;

  public StreamOrder(RelNode input, StreamClock clock) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.clock = clock;
  }

  public StreamClock clock() {
    return clock;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new StreamOrder(sole(inputs), clock);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("time", "$" + clock.column());
  }

  @Override
  public BatchCursor open(Execution execution) {
    return clock.restamp(BatchRel.open(input, execution), execution);
  }
}

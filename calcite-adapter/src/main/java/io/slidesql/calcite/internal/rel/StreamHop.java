package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.time.TimeWindows;
import java.time.Duration;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * TUMBLE or HOP: the input's columns, then the start and the end of a window that holds the row.
 */
public final class StreamHop extends SingleRel implements BatchRel {
  private final TimeWindows windows;

  public StreamHop(RelNode input, TimeWindows windows) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.windows = windows;
  }

  public TimeWindows windows() {
    return windows;
  }

  @Override
  protected RelDataType deriveRowType() {
    return getCluster()
        .getTypeFactory()
        .builder()
        .addAll(input.getRowType().getFieldList())
        .add("window_start", SqlTypeName.TIMESTAMP)
        .add("window_end", SqlTypeName.TIMESTAMP)
        .uniquify()
        .build();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new StreamHop(sole(inputs), windows);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item("time", "$" + windows.column())
        .item("slide", Duration.ofMillis(windows.slide()))
        .item("size", Duration.ofMillis(windows.size()))
        .itemIf("offset", Duration.ofMillis(windows.offset()), windows.offset() != 0);
  }

  @Override
  public BatchCursor open(Execution execution) {
    return windows.assign(BatchRel.open(input, execution));
  }
}

package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.time.StreamClock;
import io.slidesql.calcite.internal.time.TimeScale;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.util.ImmutableBitSet;
import org.apache.calcite.util.Util;

/** Reads some columns of a source, as a table or as a stream. */
public final class BatchScan extends AbstractRelNode implements BatchRel {
  private static final double ASSUMED_ROWS = 10_000;

  private final RelOptTable table;
  private final Source source;
  private final boolean stream;
  private final ImmutableBitSet fields;

  public BatchScan(
      RelOptCluster cluster,
      RelOptTable table,
      Source source,
      boolean stream,
      ImmutableBitSet fields) {
    super(cluster, BatchRel.traits(cluster));
    this.table = table;
    this.source = source;
    this.stream = stream;
    this.fields = fields;
  }

  public String name() {
    return Util.last(table.getQualifiedName());
  }

  public Source source() {
    return source;
  }

  boolean isStream() {
    return stream;
  }

  /** Returns a scan of some of this one's columns. */
  public BatchScan only(ImmutableBitSet columns) {
    List<Integer> kept = columns.asList().stream().map(fields::nth).toList();
    return new BatchScan(getCluster(), table, source, stream, ImmutableBitSet.of(kept));
  }

  @Override
  protected RelDataType deriveRowType() {
    List<RelDataTypeField> all = table.getRowType().getFieldList();
    return getCluster()
        .getTypeFactory()
        .createStructType(fields.asList().stream().map(all::get).toList());
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return ASSUMED_ROWS;
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .item(stream ? "stream" : "table", table.getQualifiedName())
        .item("columns", getRowType().getFieldNames());
  }

  @Override
  public BatchCursor open(Execution execution) {
    String time = source.disorder().time();
    return stream && time != null ? readInOrder(time, execution) : read(fields, execution);
  }

  private BatchCursor readInOrder(String name, Execution execution) {
    RelDataTypeField time = table.getRowType().getField(name, false, false);
    TimeScale scale = time == null ? null : TimeScale.of(time.getType(), false);
    if (time == null || scale == null) {
      throw new QueryException(
          "the option time of %s must name a column of times or numbers, but is '%s'; it has %s"
              .formatted(name(), name, table.getRowType().getFieldNames()));
    }
    ImmutableBitSet wanted = fields.set(time.getIndex());
    int position = wanted.indexOf(time.getIndex());
    BatchCursor ordered =
        new StreamClock(position, name() + "." + time.getName(), scale, source.disorder())
            .order(read(wanted, execution), execution);
    return wanted.equals(fields) ? ordered : ordered.map(batch -> without(batch, position));
  }

  private BatchCursor read(ImmutableBitSet wanted, Execution execution) {
    return execution.own(source.open(wanted.toBitSet(), execution));
  }

  private static Batch without(Batch batch, int column) {
    List<Column> columns = new ArrayList<>(batch.columns());
    columns.remove(column);
    return batch.withColumns(columns);
  }
}

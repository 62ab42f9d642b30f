package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.expression.Projection;
import java.util.List;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;

/** Rows written out in the query. */
public final class BatchValues extends AbstractRelNode implements BatchRel {
  private final List<? extends List<RexLiteral>> tuples;

  public BatchValues(Values values) {
    super(values.getCluster(), BatchRel.traits(values.getCluster()));
    this.rowType = values.getRowType();
    this.tuples = values.getTuples();
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return tuples.size();
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("type", getRowType()).item("tuples", tuples);
  }

  @Override
  public BatchCursor open(Execution execution) {
    RexBuilder rexBuilder = getCluster().getRexBuilder();
    BatchBuilder rows = BatchBuilder.of(getRowType(), tuples.size());
    for (List<RexLiteral> tuple : tuples) {
      Object[] row = new Object[tuple.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] =
            Projection.constant(
                rexBuilder,
                rexBuilder.ensureType(
                    getRowType().getFieldList().get(i).getType(), tuple.get(i), true),
                execution);
      }
      rows.add(row);
    }
    return BatchCursor.of(List.of(rows.build()).iterator());
  }
}

package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;

/**
 * A GROUP BY.
 *
 * @param rowType the result's columns: the keys, then the measures
 */
public record Grouping(List<Integer> keys, List<Measure> measures, RelDataType rowType) {
  /** Returns a batch of results whose cells have yet to be set. */
  public Batch blank(int size) {
    return new Batch(
        rowType.getFieldList().stream().map(f -> Column.of(f.getType(), size)).toList(), size);
  }
}

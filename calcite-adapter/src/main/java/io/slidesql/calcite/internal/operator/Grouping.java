package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.aggregate.Measure;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;

/**
 * A GROUP BY.
 *
 * @param rowType the result's columns: the keys, then the measures
 */
public record Grouping(List<Integer> keys, List<Measure> measures, RelDataType rowType) {}

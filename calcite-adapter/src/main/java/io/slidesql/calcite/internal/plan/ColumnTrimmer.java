package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.rel.BatchScan;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql2rel.RelFieldTrimmer;
import org.apache.calcite.tools.RelBuilder;
import org.apache.calcite.util.ImmutableBitSet;

/** Drops unused columns, down to the source, which then need not parse them. */
public final class ColumnTrimmer extends RelFieldTrimmer {
  ColumnTrimmer(RelBuilder builder) {
    super(null, builder);
  }

  /** Found by reflection. */
  public TrimResult trimFields(BatchScan scan, ImmutableBitSet used, Set<RelDataTypeField> extra) {
    // Calcite cannot plan rows of no columns.
    ImmutableBitSet kept = used.isEmpty() ? ImmutableBitSet.of(0) : used;
    return result(scan.only(kept), createMapping(kept, scan.getRowType().getFieldCount()));
  }
}

package io.slidesql.calcite.internal.sort;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.ValueOrder;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;

/** Compares rows by the keys of an ORDER BY. */
final class RowOrder {
  private final RelFieldCollation[] keys;

  RowOrder(List<RelFieldCollation> keys) {
    this.keys = keys.toArray(new RelFieldCollation[0]);
  }

  int compare(Batch left, int leftRow, Batch right, int rightRow) {
    for (RelFieldCollation key : keys) {
      Column a = left.column(key.getFieldIndex());
      Column b = right.column(key.getFieldIndex());
      int order;
      if (a.isNull(leftRow) || b.isNull(rightRow)) {
        order = Boolean.compare(a.isNull(leftRow), b.isNull(rightRow));
        order = key.nullDirection == RelFieldCollation.NullDirection.FIRST ? -order : order;
      } else {
        order = Integer.signum(ValueOrder.compare(a, leftRow, b, rightRow));
        order = key.direction.isDescending() ? -order : order;
      }
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }
}

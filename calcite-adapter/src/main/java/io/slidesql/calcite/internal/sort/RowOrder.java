package io.slidesql.calcite.internal.sort;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.ValueOrder;
import java.util.List;
import org.apache.calcite.rel.RelFieldCollation;

/** Compares rows by the keys of an ORDER BY. */
public final class RowOrder {
  private final RelFieldCollation[] keys;

  public RowOrder(List<RelFieldCollation> keys) {
    this.keys = keys.toArray(new RelFieldCollation[0]);
  }

  public int compare(Batch left, int leftRow, Batch right, int rightRow) {
    for (RelFieldCollation key : keys) {
      int column = key.getFieldIndex();
      int order = compare(key, left.column(column), leftRow, right.column(column), rightRow);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  /** Compares two values of one type in a key's direction. */
  public static int compare(
      RelFieldCollation key, Column left, int leftRow, Column right, int rightRow) {
    if (left.isNull(leftRow) || right.isNull(rightRow)) {
      int order = Boolean.compare(left.isNull(leftRow), right.isNull(rightRow));
      return key.nullDirection == RelFieldCollation.NullDirection.FIRST ? -order : order;
    }
    int order = Integer.signum(ValueOrder.compare(left, leftRow, right, rightRow));
    return key.direction.isDescending() ? -order : order;
  }
}

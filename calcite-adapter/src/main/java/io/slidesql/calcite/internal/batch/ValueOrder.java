package io.slidesql.calcite.internal.batch;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SQL's order of two boxed values of one type. NaN comes after every number, and NULL last. */
public final class ValueOrder {
  private ValueOrder() {}

  @SuppressWarnings("unchecked") // both values come from one column
  public static int compare(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return compareDoubles(a, b);
    }
    if (left instanceof Float a && right instanceof Float b) {
      return compareDoubles(a, b);
    }
    if (left instanceof Object[] a && right instanceof Object[] b) {
      return compare(Arrays.asList(a), Arrays.asList(b));
    }
    if (left instanceof List<?> a && right instanceof List<?> b) {
      for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
        int order = compare(a.get(i), b.get(i));
        if (order != 0) {
          return order;
        }
      }
      return Integer.compare(a.size(), b.size());
    }
    return ((Comparable<Object>) left).compareTo(right);
  }

  /** Compares two values that are not NULL, without boxing where it can. */
  public static int compare(Column left, int leftRow, Column right, int rightRow) {
    if (left instanceof LongColumn) {
      return Long.compare(left.getLong(leftRow), right.getLong(rightRow));
    }
    if (left instanceof DoubleColumn) {
      return compareDoubles(left.getDouble(leftRow), right.getDouble(rightRow));
    }
    return compare(left.get(leftRow), right.get(rightRow));
  }

  private static int compareDoubles(double left, double right) {
    return left == right ? 0 : Double.compare(left, right);
  }
}

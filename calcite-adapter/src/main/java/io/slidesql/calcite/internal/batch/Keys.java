package io.slidesql.calcite.internal.batch;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns column values into map keys that are equal when SQL finds the values not distinct. */
public final class Keys {
  private static final Object NULL = new Object();

  private Keys() {}

  /** Returns the key made of a row's values in {@code columns}. */
  public static Object of(Batch batch, List<Integer> columns, int row) {
    if (columns.size() == 1) {
      return of(batch.column(columns.get(0)).get(row));
    }
    Object[] parts = new Object[columns.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = of(batch.column(columns.get(i)).get(row));
    }
    return Arrays.asList(parts);
  }

  public static Object of(@Nullable Object value) {
    if (value instanceof String || value instanceof Long) {
      return value;
    }
    if (value instanceof Double number) {
      return number == 0 ? (Object) 0.0 : value;
    }
    if (value instanceof Float number) {
      return number == 0 ? (Object) 0.0f : value;
    }
    if (value instanceof Object[] row) {
      return of(Arrays.asList(row));
    }
    if (value instanceof List<?> elements) {
      return elements.stream().map(Keys::of).toList();
    }
    if (value instanceof BigDecimal number) {
      return number.stripTrailingZeros();
    }
    return value == null ? NULL : value;
  }
}

package io.slidesql.calcite.internal.batch;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/**
 * The values of one field for a batch of rows. Boxed values are in Calcite's internal form: a
 * TIMESTAMP is a {@link Long} of milliseconds, a DATE an {@link Integer} of days.
 */
public abstract sealed class Column permits DoubleColumn, LongColumn, ObjectColumn, PointColumn {
  /** Returns an empty column of the class that holds {@code type}. */
  public static Column of(RelDataType type, int capacity) {
    return of(type.getSqlTypeName(), capacity);
  }

  public static Column of(SqlTypeName type, int capacity) {
    return switch (type) {
      case DOUBLE, FLOAT -> new DoubleColumn(capacity);
      case BIGINT, TIMESTAMP -> new LongColumn(capacity);
      default -> new ObjectColumn(capacity);
    };
  }

  public abstract boolean isNull(int row);

  public abstract @Nullable Object get(int row);

  /** Returns a number that is not NULL. */
  public abstract double getDouble(int row);

  /** Returns a whole number or a time that is not NULL. */
  public abstract long getLong(int row);

  public abstract void set(int row, @Nullable Object value);

  /** Copies one value from a column of the same class. */
  public abstract void copy(int row, Column from, int fromRow);

  /** Returns an empty column of the same class. */
  public abstract Column blank(int capacity);

  /** Returns a new column of the values at the first {@code count} of {@code rows}. */
  Column select(int[] rows, int count) {
    Column selected = blank(count);
    for (int i = 0; i < count; i++) {
      selected.copy(i, this, rows[i]);
    }
    return selected;
  }
}

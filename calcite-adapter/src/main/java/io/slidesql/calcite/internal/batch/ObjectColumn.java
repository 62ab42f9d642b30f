package io.slidesql.calcite.internal.batch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A column of any type that has no primitive column. */
public final class ObjectColumn extends Column {
  private final @Nullable Object[] values;

  public ObjectColumn(int capacity) {
    values = new Object[capacity];
  }

  @Override
  public boolean isNull(int row) {
    return values[row] == null;
  }

  @Override
  public @Nullable Object get(int row) {
    return values[row];
  }

  @Override
  public double getDouble(int row) {
    return number(row).doubleValue();
  }

  @Override
  public long getLong(int row) {
    return number(row).longValue();
  }

  @Override
  public void set(int row, @Nullable Object value) {
    values[row] = value;
  }

  @Override
  public void copy(int row, Column from, int fromRow) {
    values[row] = from.get(fromRow);
  }

  @Override
  public Column blank(int capacity) {
    return new ObjectColumn(capacity);
  }

  private Number number(int row) {
    return (Number) Objects.requireNonNull(values[row]);
  }
}

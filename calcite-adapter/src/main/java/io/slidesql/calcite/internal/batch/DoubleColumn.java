package io.slidesql.calcite.internal.batch;

import org.jspecify.annotations.Nullable;

/** A column of DOUBLE values. */
public final class DoubleColumn extends Column {
  private final double[] values;
  private final boolean[] nulls;

  public DoubleColumn(int capacity) {
    values = new double[capacity];
    nulls = new boolean[capacity];
  }

  public void setDouble(int row, double value) {
    values[row] = value;
    nulls[row] = false;
  }

  @Override
  public boolean isNull(int row) {
    return nulls[row];
  }

  @Override
  public @Nullable Object get(int row) {
    return nulls[row] ? null : values[row];
  }

  @Override
  public double getDouble(int row) {
    return values[row];
  }

  @Override
  public long getLong(int row) {
    return (long) values[row];
  }

  @Override
  public void set(int row, @Nullable Object value) {
    nulls[row] = value == null;
    values[row] = value == null ? 0 : ((Number) value).doubleValue();
  }

  @Override
  public void copy(int row, Column from, int fromRow) {
    DoubleColumn source = (DoubleColumn) from;
    values[row] = source.values[fromRow];
    nulls[row] = source.nulls[fromRow];
  }

  @Override
  public Column blank(int capacity) {
    return new DoubleColumn(capacity);
  }
}

package io.slidesql.calcite.internal.batch;

import org.jspecify.annotations.Nullable;

/** A column of BIGINT or TIMESTAMP values. */
public final class LongColumn extends Column {
  private final long[] values;
  private final boolean[] nulls;

  public LongColumn(int capacity) {
    values = new long[capacity];
    nulls = new boolean[capacity];
  }

  public void setLong(int row, long value) {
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
    return (double) values[row];
  }

  @Override
  public long getLong(int row) {
    return values[row];
  }

  @Override
  public void set(int row, @Nullable Object value) {
    nulls[row] = value == null;
    values[row] = value == null ? 0 : ((Number) value).longValue();
  }

  @Override
  public void copy(int row, Column from, int fromRow) {
    LongColumn source = (LongColumn) from;
    values[row] = source.values[fromRow];
    nulls[row] = source.nulls[fromRow];
  }

  @Override
  public Column blank(int capacity) {
    return new LongColumn(capacity);
  }
}

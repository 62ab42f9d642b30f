package io.slidesql.calcite.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code ARRAY[x, y]} as a view of the coordinates' columns, so that no list need be built. */
public final class PointColumn extends Column {
  private final List<Column> coordinates;

  public PointColumn(List<Column> coordinates) {
    this.coordinates = List.copyOf(coordinates);
  }

  public int dimensions() {
    return coordinates.size();
  }

  /** Writes a row's coordinates into {@code point}, with NaN for NULL. */
  public void read(int row, double[] point) {
    for (int i = 0; i < point.length; i++) {
      Column coordinate = coordinates.get(i);
      point[i] = coordinate.isNull(row) ? Double.NaN : coordinate.getDouble(row);
    }
  }

  @Override
  public boolean isNull(int row) {
    return false;
  }

  @Override
  public Object get(int row) {
    List<@Nullable Object> point = new ArrayList<>(coordinates.size());
    coordinates.forEach(coordinate -> point.add(coordinate.get(row)));
    return point;
  }

  @Override
  public double getDouble(int row) {
    throw new UnsupportedOperationException("a point is not a number");
  }

  @Override
  public long getLong(int row) {
    throw new UnsupportedOperationException("a point is not a number");
  }

  @Override
  public void set(int row, @Nullable Object value) {
    List<?> point = (List<?>) Objects.requireNonNull(value);
    for (int i = 0; i < coordinates.size(); i++) {
      coordinates.get(i).set(row, point.get(i));
    }
  }

  @Override
  public void copy(int row, Column from, int fromRow) {
    PointColumn source = (PointColumn) from;
    for (int i = 0; i < coordinates.size(); i++) {
      coordinates.get(i).copy(row, source.coordinates.get(i), fromRow);
    }
  }

  @Override
  public Column blank(int capacity) {
    return new PointColumn(coordinates.stream().map(column -> column.blank(capacity)).toList());
  }
}

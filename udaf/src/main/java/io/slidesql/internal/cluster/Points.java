package io.slidesql.internal.cluster;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.Arrays;

/**
 * A growing list of weighted points, with one array for each dimension. Each point also has the
 * position of the newest row that it stands for.
 */
public final class Points {
  private static final double MAX_WEIGHT = 0x1p63;

  private final double[][] columns;
  private double[] weights;
  private long[] newest;
  private int size;

  public Points(int dimensions) {
    this(dimensions, 4);
  }

  public Points(int dimensions, int capacity) {
    columns = new double[dimensions][capacity];
    weights = new double[capacity];
    newest = new long[capacity];
  }

  public int dimensions() {
    return columns.length;
  }

  public int size() {
    return size;
  }

  public int capacity() {
    return weights.length;
  }

  /** Returns the live array of one dimension, which is good until the list next grows. */
  public double[] column(int dimension) {
    return columns[dimension];
  }

  /** Copies a point's coordinates into an array, and returns that array. */
  public double[] get(int index, double[] into) {
    for (int d = 0; d < columns.length; d++) {
      into[d] = columns[d][index];
    }
    return into;
  }

  public double[] get(int index) {
    return get(index, new double[columns.length]);
  }

  public void set(int index, double[] point) {
    for (int d = 0; d < columns.length; d++) {
      columns[d][index] = point[d];
    }
  }

  public double weight(int index) {
    return weights[index];
  }

  public void setWeight(int index, double weight) {
    weights[index] = weight;
  }

  public long newest(int index) {
    return newest[index];
  }

  public void setNewest(int index, long position) {
    newest[index] = position;
  }

  /** Lets a point stand for more rows, the newest of them at {@code position}. */
  public void absorb(int index, double weight, long position) {
    weights[index] += weight;
    newest[index] = Math.max(newest[index], position);
  }

  public double totalWeight() {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += weights[i];
    }
    return total;
  }

  /** Appends a copy of a point, and returns its index. */
  public int add(double[] point, double weight, long position) {
    reserve(1);
    set(size, point);
    weights[size] = weight;
    newest[size] = position;
    return size++;
  }

  /** Appends a point of another list with a new weight, and returns its index. */
  public int add(Points source, int index, double weight) {
    reserve(1);
    for (int d = 0; d < columns.length; d++) {
      columns[d][size] = source.columns[d][index];
    }
    weights[size] = weight;
    newest[size] = source.newest[index];
    return size++;
  }

  public void addAll(Points source) {
    addAll(source, 0, source.size);
  }

  public void addAll(Points source, int from, int to) {
    reserve(to - from);
    source.copyRange(from, to - from, this, size);
    size += to - from;
  }

  /** Overwrites the point at {@code to} with the one at {@code from}. */
  public void move(int from, int to) {
    for (double[] column : columns) {
      column[to] = column[from];
    }
    weights[to] = weights[from];
    newest[to] = newest[from];
  }

  /** Removes the points from {@code from} up to {@code to}, keeping the order of the rest. */
  public void remove(int from, int to) {
    copyRange(to, size - to, this, from);
    size -= to - from;
  }

  public Points copy() {
    Points copy = new Points(columns.length, size);
    copy.addAll(this);
    return copy;
  }

  /** Gives memory back if most of it is unused. */
  public void trim() {
    if (capacity() > 4 * size + 64) {
      resize(2 * size);
    }
  }

  public long sizeInBytes() {
    return 48 + 4L * columns.length + (columns.length + 2) * (16 + 8L * capacity());
  }

  public void write(SketchWriter out) {
    write(out, 0, size);
  }

  /** Writes a count, then each point's coordinates, weight and step in position. */
  void write(SketchWriter out, int from, int to) {
    out.writeInt(to - from);
    for (int i = from; i < to; i++) {
      for (double[] column : columns) {
        out.writeDouble(column[i]);
      }
      out.writeDouble(weights[i]);
      out.writeLong(newest[i] - (i == from ? 0 : newest[i - 1]));
    }
  }

  public static Points read(SketchReader in, int dimensions) {
    int count = in.readCount(Double.BYTES * (dimensions + 1));
    Points points = new Points(dimensions, count);
    double[] point = new double[dimensions];
    long position = 0;
    for (int i = 0; i < count; i++) {
      readCoordinates(in, point);
      double weight = in.readDouble();
      in.check(weight >= 0 && weight <= MAX_WEIGHT, "a weight is out of range");
      position += in.readLong();
      points.add(point, weight, position);
    }
    return points;
  }

  /** Fills {@code point} with doubles, refusing any that no sketch would hold. */
  public static void readCoordinates(SketchReader in, double[] point) {
    for (int d = 0; d < point.length; d++) {
      point[d] = in.readDouble();
      in.check(Math.abs(point[d]) <= 2 * Geometry.MAX_COORDINATE, "a coordinate is out of range");
    }
  }

  private void copyRange(int from, int count, Points target, int at) {
    for (int d = 0; d < columns.length; d++) {
      System.arraycopy(columns[d], from, target.columns[d], at, count);
    }
    System.arraycopy(weights, from, target.weights, at, count);
    System.arraycopy(newest, from, target.newest, at, count);
  }

  private void reserve(int more) {
    if (size + more > capacity()) {
      resize(Math.max(size + more, size + size / 2 + 4));
    }
  }

  private void resize(int capacity) {
    for (int d = 0; d < columns.length; d++) {
      columns[d] = Arrays.copyOf(columns[d], capacity);
    }
    weights = Arrays.copyOf(weights, capacity);
    newest = Arrays.copyOf(newest, capacity);
  }
}

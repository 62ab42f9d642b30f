package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/**
 * The newest values, each with its position, in a ring. For when the window starts among them, the
 * oldest form the front of a two-stack queue: the moments of each of its suffixes are kept.
 */
final class Rows {
  private static final int SMALLEST = 4;
  private static final int LARGEST = 1 << 29;
  private static final double[] NONE = {};

  private long[] positions = new long[SMALLEST];
  private double[] values = new double[SMALLEST];
  private int head;
  private int size;

  /** How many rows the front has; negative once a row behind it has been removed. */
  private int front;

  private double frontAnchor;

  /** The sum and squares of the front's newest row, then of its newest two, and so on. */
  private double[] suffixes = NONE;

  int size() {
    return size;
  }

  /** Returns the position of a row; the oldest is 0. */
  long position(int row) {
    return positions[(head + row) & (positions.length - 1)];
  }

  double value(int row) {
    return values[(head + row) & (values.length - 1)];
  }

  void add(long position, double value) {
    if (size == values.length) {
      if (size == LARGEST) {
        throw new IllegalArgumentException(
            "the window cannot keep more than " + LARGEST + " values; use a larger epsilon");
      }
      resize(2 * size);
    }
    int slot = head + size++;
    positions[slot & (positions.length - 1)] = position;
    values[slot & (values.length - 1)] = value;
  }

  void removeOldest(int count) {
    head = (head + count) & (values.length - 1);
    size -= count;
    front = -1;
  }

  void removeBefore(long start) {
    while (size > 0 && position(0) < start) {
      head = (head + 1) & (values.length - 1);
      size--;
      front--;
    }
  }

  boolean hasFront() {
    return front >= 0;
  }

  void loadFront(Moments into) {
    if (front == 0) {
      into.clear();
    } else {
      into.set(front, frontAnchor, suffixes[2 * front - 2], suffixes[2 * front - 1]);
    }
  }

  /** Makes the oldest {@code count} rows the front. */
  void flip(int count) {
    if (values.length > 4L * Math.max(size, SMALLEST)) {
      resize(capacityFor(size));
      suffixes = NONE;
    }
    if (suffixes.length < 2 * count) {
      suffixes = new double[2 * capacityFor(count)];
    }
    front = count;
    Moments suffix = new Moments();
    for (int i = 0; i < count; i++) {
      suffix.add(value(count - 1 - i));
      suffixes[2 * i] = suffix.sum;
      suffixes[2 * i + 1] = suffix.squares;
    }
    frontAnchor = suffix.anchor;
  }

  /** Sums up the rows from {@code from} on, of which there is at least one. */
  void summarize(int from, Moments into) {
    double anchor = value(size - 1);
    double sum = 0;
    for (int row = from; row < size; row++) {
      sum += value(row) - anchor;
    }
    double offset = sum / (size - from);
    double squares = 0;
    for (int row = from; row < size; row++) {
      double deviation = (value(row) - anchor) - offset;
      squares += deviation * deviation;
    }
    into.set(size - from, anchor, sum, squares);
  }

  long sizeInBytes(boolean sliding) {
    return 96 + (sliding ? 32L : 16L) * capacityFor(size);
  }

  void write(SketchWriter out) {
    out.writeInt(size);
    for (int row = 0; row < size; row++) {
      out.writeLong(position(row) - (row == 0 ? 0 : position(row - 1)));
      out.writeDouble(value(row));
    }
    out.writeInt(Math.max(front, -1));
  }

  /** Reads rows whose positions must lie from {@code oldest} to {@code newest}. */
  void read(SketchReader in, long oldest, long newest) {
    int count = in.readCount(1 + Double.BYTES);
    for (int row = 0; row < count; row++) {
      long position = in.readLong() + (row == 0 ? 0 : position(row - 1));
      double value = in.readDouble();
      in.check(
          position >= (row == 0 ? oldest : position(row - 1)) && position <= newest,
          "its rows are out of order");
      in.check(Double.isFinite(value), "a value is not finite");
      add(position, value);
    }
    front = in.readInt(-1, count);
    if (hasFront()) {
      flip(front);
    }
  }

  private static int capacityFor(int rows) {
    return Integer.highestOneBit(Math.max(rows, SMALLEST) * 2 - 1);
  }

  private void resize(int capacity) {
    long[] newPositions = new long[capacity];
    double[] newValues = new double[capacity];
    for (int row = 0; row < size; row++) {
      newPositions[row] = position(row);
      newValues[row] = value(row);
    }
    positions = newPositions;
    values = newValues;
    head = 0;
  }
}

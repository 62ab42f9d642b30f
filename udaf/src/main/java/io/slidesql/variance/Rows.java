package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import org.jspecify.annotations.Nullable;

/**
 * The newest values, each with its position, in a ring. For when the window starts among them, the
 * oldest form the front of a two-stack queue: the {@link Sums} of each of its suffixes are kept.
 */
final class Rows {
  private static final int SMALLEST = 4;
  private static final int LARGEST = 1 << 29;
  private static final double[] NONE = {0, 0};

  private double[] values = new double[SMALLEST];
  private int head;
  private int size;

  /** Null while the rows lie {@code step} apart up to {@code last}, as they most often do. */
  private long @Nullable [] positions;

  private long last;
  private long step;

  /** How many rows the front has; negative once a row behind it has been removed. */
  private int front;

  /** The sum and squares of none of the front's rows, of its newest, its newest two, and so on. */
  private double[] suffixes = NONE;

  int size() {
    return size;
  }

  /** Returns the position of a row; the oldest is 0. */
  long position(int row) {
    return positions == null
        ? last - (size - 1 - row) * step
        : positions[(head + row) & (positions.length - 1)];
  }

  double value(int row) {
    return values[(head + row) & (values.length - 1)];
  }

  void add(long position, double value) {
    if (size == values.length) {
      resize(2 * size);
    }
    if (positions != null || position - last != step) {
      place(position);
    }
    last = position;
    store(value);
  }

  /** Adds a row one position after the last, if {@link #roomForNext} allows it. */
  void addNext(double value) {
    last++;
    store(value);
  }

  int roomForNext() {
    return positions == null && step == 1 ? values.length - size : 0;
  }

  private void store(double value) {
    values[(head + size++) & (values.length - 1)] = value;
  }

  private void place(long position) {
    if (positions == null && size < 2) {
      step = position - last;
      return;
    }
    if (positions == null) {
      positions = positionsIn(values.length, head);
    }
    positions[(head + size) & (positions.length - 1)] = position;
  }

  private long[] positionsIn(int capacity, int start) {
    long[] ring = new long[capacity];
    for (int row = 0; row < size; row++) {
      ring[(start + row) & (capacity - 1)] = position(row);
    }
    return ring;
  }

  /** Frees the positions if the uneven ones have left. */
  private void returnToStep() {
    if (positions == null || !seemsEven()) {
      return;
    }
    step = position(1) - position(0);
    for (int row = 2; row < size; row++) {
      if (position(row) - position(row - 1) != step) {
        return;
      }
    }
    positions = null;
  }

  private boolean seemsEven() {
    return size < 3 || position(size - 1) - position(0) == (size - 1) * (position(1) - position(0));
  }

  void removeOldest() {
    head++;
    size--;
    front--;
  }

  /** Removes rows that have become buckets. */
  void removeOldest(int count) {
    head += count;
    size -= count;
    front = -1;
    returnToStep();
  }

  boolean hasFront() {
    return front >= 0;
  }

  void loadFront(Sums into) {
    into.set(front, suffixes[2 * front], suffixes[2 * front + 1]);
  }

  /** Makes the oldest {@code count} rows the front. */
  void flip(int count, double centre) {
    returnToStep();
    if (values.length > 4L * Math.max(size, SMALLEST)) {
      resize(capacityFor(size));
      suffixes = NONE;
    }
    if (suffixes.length < 2 * count + 2) {
      suffixes = new double[2 * capacityFor(count) + 2];
    }
    front = count;
    double sum = 0;
    double squares = 0;
    for (int newest = 1; newest <= count; newest++) {
      double shifted = value(count - newest) - centre;
      sum += shifted;
      squares += shifted * shifted;
      suffixes[2 * newest] = sum;
      suffixes[2 * newest + 1] = squares;
    }
  }

  /** Returns the mean of the newest {@code count} rows, which is their value if all are equal. */
  double meanOfNewest(int count) {
    double anchor = value(size - 1);
    double sum = 0;
    for (int row = size - count; row < size; row++) {
      sum += value(row) - anchor;
    }
    return anchor + sum / count;
  }

  /** Sums the newest {@code count} rows, and returns the centre that it chose for that. */
  double sumNewest(int count, Sums into) {
    double centre = meanOfNewest(Sums.centreRows(count));
    sum(size - count, size, centre, into);
    return centre;
  }

  /** Sums the rows from {@code from} up to {@code to}. */
  void sum(int from, int to, double centre, Sums into) {
    double sum = 0;
    double squares = 0;
    int row = from;
    // Two rows at a time halve the chain of additions that must wait for each other.
    for (; row + 1 < to; row += 2) {
      double one = value(row) - centre;
      double next = value(row + 1) - centre;
      sum += one + next;
      squares += one * one + next * next;
    }
    double odd = row < to ? value(row) - centre : 0;
    into.set(to - from, sum + odd, squares + odd * odd);
  }

  long sizeInBytes() {
    return 96 + (8L + (seemsEven() ? 0 : 8) + (front > 0 ? 16 : 0)) * capacityFor(size);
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
  void read(SketchReader in, long oldest, long newest, double centre) {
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
      flip(front, centre);
    }
  }

  private static int capacityFor(int rows) {
    return Integer.highestOneBit(Math.max(rows, SMALLEST) * 2 - 1);
  }

  private void resize(int capacity) {
    if (capacity > LARGEST) {
      throw new IllegalArgumentException(
          "the window cannot keep more than " + LARGEST + " values; use a larger epsilon");
    }
    double[] newValues = new double[capacity];
    for (int row = 0; row < size; row++) {
      newValues[row] = value(row);
    }
    positions = positions == null ? null : positionsIn(capacity, 0);
    values = newValues;
    head = 0;
  }
}

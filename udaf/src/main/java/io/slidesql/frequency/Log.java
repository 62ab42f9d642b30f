package io.slidesql.frequency;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/** Items in order of position, the oldest at index 0, in a ring. */
final class Log {
  private static final int SMALLEST = 4;
  private static final int LARGEST = 1 << 29;

  private long[] positions = new long[SMALLEST];
  private long[] items = new long[SMALLEST];
  private int head;
  private int size;

  int size() {
    return size;
  }

  long position(int index) {
    return positions[(head + index) & (positions.length - 1)];
  }

  long item(int index) {
    return items[(head + index) & (items.length - 1)];
  }

  boolean startsBefore(long start) {
    return size > 0 && position(0) < start;
  }

  void add(long position, long item) {
    if (size == items.length) {
      resize(2 * size);
    }
    set(size++, position, item);
  }

  void set(int index, long position, long item) {
    positions[(head + index) & (positions.length - 1)] = position;
    items[(head + index) & (items.length - 1)] = item;
  }

  void removeOldest(int count) {
    head += count;
    size -= count;
    if (items.length > SMALLEST && items.length > 8L * size) {
      resize(Math.max(SMALLEST, 4 * Integer.highestOneBit(size)));
    }
  }

  /** Returns the entries of both, in order. */
  Log union(Log other) {
    Log union = new Log();
    for (int mine = 0, theirs = 0; mine < size || theirs < other.size; ) {
      if (theirs == other.size || (mine < size && position(mine) <= other.position(theirs))) {
        union.add(position(mine), item(mine++));
      } else {
        union.add(other.position(theirs), other.item(theirs++));
      }
    }
    return union;
  }

  long sizeInBytes() {
    return 64 + 2L * Long.BYTES * items.length;
  }

  void write(SketchWriter out) {
    out.writeInt(size);
    for (int i = 0; i < size; i++) {
      out.writeLong(position(i) - (i == 0 ? 0 : position(i - 1)));
      out.writeFixedLong(item(i));
    }
  }

  /** Reads entries whose positions must lie from {@code start} to {@code newest}. */
  static Log read(SketchReader in, long start, long newest) {
    Log log = new Log();
    long previous = start;
    for (int left = in.readCount(1 + Long.BYTES); left > 0; left--) {
      long position = in.readLong() + (log.size == 0 ? 0 : previous);
      in.check(previous <= position && position <= newest, "its rows are out of order");
      log.add(position, in.readFixedLong());
      previous = position;
    }
    return log;
  }

  private void resize(int capacity) {
    if (capacity > LARGEST) {
      throw new IllegalArgumentException(
          "the window cannot keep more than " + LARGEST + " items; use a larger epsilon");
    }
    long[] newPositions = new long[capacity];
    long[] newItems = new long[capacity];
    for (int i = 0; i < size; i++) {
      newPositions[i] = position(i);
      newItems[i] = item(i);
    }
    positions = newPositions;
    items = newItems;
    head = 0;
  }
}

package io.slidesql.calcite.internal.aggregate;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A double-ended queue of positions with values, which keeps doubles unboxed. */
final class RowQueue {
  private static final Object UNBOXED = new Object();

  private long[] positions = new long[4];
  private double[] numbers = new double[4];
  // Absent for as long as every value is a double.
  private @Nullable Object @Nullable [] objects;
  private int head;
  private int size;

  int size() {
    return size;
  }

  void addDouble(long position, double value) {
    int slot = claim(position);
    numbers[slot] = value;
    if (objects != null) {
      objects[slot] = UNBOXED;
    }
  }

  void add(long position, @Nullable Object value) {
    if (objects == null) {
      objects = new Object[positions.length];
      for (int i = 0; i < size; i++) {
        objects[slot(i)] = UNBOXED;
      }
    }
    int slot = claim(position);
    Objects.requireNonNull(objects)[slot] = value;
  }

  long position(int index) {
    return positions[slot(index)];
  }

  boolean isDouble(int index) {
    return objects == null || objects[slot(index)] == UNBOXED;
  }

  double getDouble(int index) {
    return numbers[slot(index)];
  }

  @Nullable Object get(int index) {
    return objects == null || isDouble(index) ? (Object) getDouble(index) : objects[slot(index)];
  }

  void removeFirst() {
    release(head);
    head = slot(1);
    size--;
    if (positions.length > 16 && size < positions.length / 4) {
      resize(positions.length / 2);
    }
  }

  void removeLast() {
    release(slot(--size));
  }

  long sizeInBytes() {
    return 80 + positions.length * (objects == null ? 16L : 36L);
  }

  private void release(int slot) {
    if (objects != null) {
      objects[slot] = null;
    }
  }

  private int claim(long position) {
    if (size == positions.length) {
      resize(size * 2);
    }
    int slot = slot(size++);
    positions[slot] = position;
    return slot;
  }

  private int slot(int index) {
    return (head + index) & (positions.length - 1);
  }

  private void resize(int capacity) {
    int length = positions.length;
    positions = unwrap(positions, length, new long[capacity]);
    numbers = unwrap(numbers, length, new double[capacity]);
    if (objects != null) {
      objects = unwrap(objects, length, new Object[capacity]);
    }
    head = 0;
  }

  private <A> A unwrap(A ring, int length, A straight) {
    int untilEnd = Math.min(size, length - head);
    System.arraycopy(ring, head, straight, 0, untilEnd);
    System.arraycopy(ring, 0, straight, untilEnd, size - untilEnd);
    return straight;
  }
}

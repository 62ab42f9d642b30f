package io.slidesql.frequency;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.Arrays;

/**
 * Counts by key, and the sum of their p-th powers.
 *
 * <p>A key is an item, or in a hashed tally one of a fixed number of cells, to which each item adds
 * with a sign of its own. The sum of the cells' squares then estimates F_2 without bias and with a
 * relative variance of at most 2 / cells.
 */
final class Tally {
  private static final long LARGEST_COUNT = 1L << 48;

  private final Power power;
  private final int cells;
  private final ExactSum sum = new ExactSum();
  private final CountMap sparse = new CountMap();

  /** Every cell's count, once enough are in use for this to be the smaller form. */
  private long[] dense = {};

  /** Makes a tally of so many cells, or with 0 one of items. */
  Tally(Power power, int cells) {
    this.power = power;
    this.cells = cells;
  }

  int cells() {
    return cells;
  }

  boolean isHashed() {
    return cells > 0;
  }

  /** Returns the number of distinct items of a tally that is not hashed. */
  int items() {
    return sparse.size();
  }

  long[] sortedItems() {
    return sparse.sortedKeys();
  }

  long rowsOf(long item) {
    return sparse.get(item);
  }

  double value() {
    return sum.value();
  }

  void addItem(long item, long rows) {
    if (isHashed()) {
      addKey(((item >>> 32) * cells) >>> 32, (1 - 2 * (item & 1)) * rows);
    } else {
      addKey(item, rows);
    }
  }

  void addKey(long key, long change) {
    long before;
    if (dense.length > 0) {
      before = dense[(int) key];
      dense[(int) key] = before + change;
    } else {
      before = sparse.add(key, change);
      if (isHashed() && sparse.size() > cells / 8) {
        dense = new long[cells];
        for (long cell : sparse.sortedKeys()) {
          dense[(int) cell] = sparse.put(cell, 0);
        }
      }
    }
    sum.add(power.of(before), -1);
    sum.add(power.of(before + change), 1);
  }

  /** Adds a tally of items, or one that is hashed like this. */
  void addAll(Tally other) {
    other.forEach(other.isHashed() ? this::addKey : this::addItem);
  }

  void forEach(CountMap.Visitor visitor) {
    sparse.forEach(visitor);
    forEachDense(visitor);
  }

  void clear() {
    sparse.clear();
    Arrays.fill(dense, 0);
    sum.clear();
  }

  long sizeInBytes() {
    return 120 + sparse.sizeInBytes() + (long) Long.BYTES * dense.length;
  }

  /** Writes the keys in order, and returns how many there are. */
  int write(SketchWriter out) {
    int size = sparse.size() + (int) Arrays.stream(dense).filter(count -> count != 0).count();
    EntryWriter entries = new EntryWriter(out);
    out.writeInt(size);
    for (long key : sparse.sortedKeys()) {
      entries.visit(key, sparse.get(key));
    }
    forEachDense(entries);
    return size;
  }

  /** Reads what a tally of so many cells wrote. */
  static void read(SketchReader in, int cells, CountMap.Visitor visitor) {
    int size = in.readCount(2);
    long previous = 0;
    for (int i = 0; i < size; i++) {
      long key = previous + in.readLong();
      in.check(i == 0 || key > previous, "its items are out of order");
      in.check(cells == 0 || (key >= 0 && key < cells), "a cell is out of range");
      visitor.visit(key, in.readLong(cells == 0 ? 1 : -LARGEST_COUNT, LARGEST_COUNT));
      previous = key;
    }
  }

  private void forEachDense(CountMap.Visitor visitor) {
    for (int cell = 0; cell < dense.length; cell++) {
      if (dense[cell] != 0) {
        visitor.visit(cell, dense[cell]);
      }
    }
  }

  private static final class EntryWriter implements CountMap.Visitor {
    private final SketchWriter out;
    private long previous;

    EntryWriter(SketchWriter out) {
      this.out = out;
    }

    @Override
    public void visit(long key, long count) {
      out.writeLong(key - previous);
      out.writeLong(count);
      previous = key;
    }
  }
}

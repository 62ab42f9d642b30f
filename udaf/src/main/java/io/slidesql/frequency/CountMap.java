package io.slidesql.frequency;

import java.util.Arrays;

/** A map from keys whose low bits are well spread to counts, 0 being no entry. Linear probing. */
final class CountMap {
  private static final int SMALLEST = 8;

  private long[] keys = new long[SMALLEST];
  private long[] counts = new long[SMALLEST];
  private int size;

  /** Takes a key and its count. */
  interface Visitor {
    void visit(long key, long count);
  }

  int size() {
    return size;
  }

  long get(long key) {
    return counts[slotOf(key)];
  }

  /** Adds to a key's count, and returns what it was before. */
  long add(long key, long change) {
    int slot = slotOf(key);
    long before = counts[slot];
    store(slot, key, before + change);
    return before;
  }

  /** Sets a key's count, and returns what it was before. */
  long put(long key, long count) {
    int slot = slotOf(key);
    long before = counts[slot];
    store(slot, key, count);
    return before;
  }

  void clear() {
    Arrays.fill(counts, 0);
    size = 0;
  }

  /** Visits the entries in an order that depends on the map's history. */
  void forEach(Visitor visitor) {
    for (int slot = 0; slot < keys.length; slot++) {
      if (counts[slot] != 0) {
        visitor.visit(keys[slot], counts[slot]);
      }
    }
  }

  long[] sortedKeys() {
    long[] sorted = new long[size];
    for (int slot = 0, found = 0; found < size; slot++) {
      if (counts[slot] != 0) {
        sorted[found++] = keys[slot];
      }
    }
    Arrays.sort(sorted);
    return sorted;
  }

  long sizeInBytes() {
    return 56 + 2L * Long.BYTES * keys.length;
  }

  private int slotOf(long key) {
    int mask = keys.length - 1;
    int slot = (int) key & mask;
    while (counts[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void store(int slot, long key, long count) {
    boolean wasFree = counts[slot] == 0;
    keys[slot] = key;
    counts[slot] = count;
    if (wasFree && count != 0) {
      if (++size > keys.length / 2) {
        resize(2 * keys.length);
      }
    } else if (!wasFree && count == 0) {
      closeGap(slot);
      if (--size < keys.length / 16 && keys.length > SMALLEST) {
        resize(keys.length / 2);
      }
    }
  }

  /** Moves back the entries that a search would no longer reach. */
  private void closeGap(int freed) {
    int mask = keys.length - 1;
    int gap = freed;
    for (int slot = (gap + 1) & mask; counts[slot] != 0; slot = (slot + 1) & mask) {
      if (((slot - (int) keys[slot]) & mask) >= ((slot - gap) & mask)) {
        keys[gap] = keys[slot];
        counts[gap] = counts[slot];
        counts[slot] = 0;
        gap = slot;
      }
    }
  }

  private void resize(int capacity) {
    long[] oldKeys = keys;
    long[] oldCounts = counts;
    keys = new long[capacity];
    counts = new long[capacity];
    for (int old = 0; old < oldKeys.length; old++) {
      if (oldCounts[old] != 0) {
        int slot = slotOf(oldKeys[old]);
        keys[slot] = oldKeys[old];
        counts[slot] = oldCounts[old];
      }
    }
  }
}

package io.slidesql.calcite.internal.view;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the slots of a batch's keys, from a table that remembers one key for each hash.
 *
 * <p>With many keys, a lookup in a map is a chain of four cache misses. Here each link is a short
 * loop over the whole batch, so that the processor waits for many rows' misses at once.
 */
final class SlotFinder {
  private static final int PLACES_PER_KEY = 4;
  private static final int MOST_PLACES = 1 << 26;

  private @Nullable Slot[] table = new Slot[16];

  /** Returns for each key its slot, or null if it must be looked up. */
  @Nullable Slot[] guess(Object[] keys) {
    int[] hashes = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      hashes[i] = keys[i].hashCode();
    }
    @Nullable Slot[] slots = new Slot[keys.length];
    for (int i = 0; i < keys.length; i++) {
      slots[i] = table[place(hashes[i])];
    }
    @Nullable Object[] known = new Object[keys.length];
    for (int i = 0; i < keys.length; i++) {
      Slot slot = slots[i];
      known[i] = slot == null ? null : slot.identity;
    }
    for (int i = 0; i < keys.length; i++) {
      known[i] = Objects.hashCode(known[i]) == hashes[i] ? known[i] : null;
    }
    for (int i = 0; i < keys.length; i++) {
      if (!keys[i].equals(known[i])) {
        slots[i] = null;
      }
    }
    return slots;
  }

  /** Remembers one of all the slots. */
  void remember(Slot slot, List<Slot> all) {
    if (all.size() > table.length / PLACES_PER_KEY && table.length < MOST_PLACES) {
      table = new Slot[table.length * 2];
      all.forEach(this::put);
    }
    put(slot);
  }

  private void put(Slot slot) {
    table[place(slot.identity.hashCode())] = slot;
  }

  private int place(int hash) {
    return (hash * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(table.length) + 1);
  }
}

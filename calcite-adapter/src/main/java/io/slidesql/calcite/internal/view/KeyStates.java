package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.operator.Grouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The state of each key of a view, in the order that the keys first came. */
final class KeyStates {
  /** A key's size is taken at most once in this many rows, or sooner while it is small. */
  private static final int MEASURE_EVERY = 32;

  private static final int BYTES_PER_UNMEASURED_ROW = 256;

  private final Grouping grouping;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<Object, Slot> byKey = new ConcurrentHashMap<>();
  private final SlotFinder finder = new SlotFinder();
  private List<Slot> changed = new ArrayList<>();
  private long nextRead = 1;
  private @Nullable Reading reading;
  private long bytes;

  KeyStates(Grouping grouping) {
    this.grouping = grouping;
    if (grouping.keys().isEmpty()) {
      // With no GROUP BY there is one row even for no input.
      touch(append(List.of(), new KeyState(grouping, new Batch(List.of(), 1), 0)));
    }
  }

  /** Adds rows, and returns how many of them were behind their key's newest time. */
  long add(Batch batch, Consumer<String> badRow) {
    Slot[] owners = owners(batch);
    for (Slot slot : owners) {
      touch(slot);
    }
    Intake intake = new Intake(grouping, batch, badRow);
    for (int row = 0; row < owners.length; row++) {
      intake.add(owners[row].state, row);
      if (--owners[row].rowsToMeasure < 0) {
        measure(owners[row]);
      }
    }
    return intake.lateRows();
  }

  private Slot[] owners(Batch batch) {
    Slot[] owners = new Slot[batch.size()];
    if (grouping.keys().isEmpty()) {
      Arrays.fill(owners, slots.get(0));
      return owners;
    }
    Object[] keys = new Object[owners.length];
    for (int row = 0; row < keys.length; row++) {
      keys[row] = Keys.of(batch, grouping.keys(), row);
    }
    @Nullable Slot[] guesses = finder.guess(keys);
    for (int row = 0; row < keys.length; row++) {
      Slot guess = guesses[row];
      owners[row] = guess != null ? guess : find(keys[row], batch, row);
    }
    return owners;
  }

  private Slot find(Object key, Batch batch, int row) {
    Slot known = byKey.get(key);
    Slot slot = known != null ? known : append(key, new KeyState(grouping, batch, row));
    finder.remember(slot, slots);
    return slot;
  }

  private Slot append(Object key, KeyState state) {
    Slot slot = new Slot(state, key, slots.size());
    slots.add(slot);
    byKey.put(key, slot);
    bytes += state.keyBytes();
    return slot;
  }

  private void touch(Slot slot) {
    if (slot.changedBefore != nextRead) {
      if (reading != null) {
        reading.beforeChange(slot);
      }
      noteChange(slot);
    }
    slot.unsaved = true;
  }

  private void noteChange(Slot slot) {
    slot.changedBefore = nextRead;
    changed.add(slot);
  }

  private void measure(Slot slot) {
    long now = slot.state.callBytes();
    bytes += now - slot.callBytes;
    slot.callBytes = now;
    slot.rowsToMeasure = (int) Math.min(MEASURE_EVERY, now / BYTES_PER_UNMEASURED_ROW);
  }

  int size() {
    return slots.size();
  }

  long sizeInBytes() {
    return bytes;
  }

  /** Starts a read, which must be ended before the next is started. */
  Reading startReading(Reading.Answers last, @Nullable Pipeline held) {
    Reading started = new Reading(grouping, nextRead++, slots.size(), changed, byKey, last, held);
    reading = started;
    changed = new ArrayList<>();
    return started;
  }

  /** Ends a read. If it failed, the keys that it was to answer for fall to the next one. */
  void endReading(Reading ended, boolean answered) {
    reading = null;
    if (!answered) {
      ended.changed().stream().filter(s -> s.changedBefore != nextRead).forEach(this::noteChange);
    }
  }

  /** Gives the state of each key that changed, with its place in the order. */
  void saveChanges(BiConsumer<Integer, byte[]> states) {
    for (Slot slot : slots) {
      if (slot.unsaved) {
        synchronized (slot) {
          states.accept(slot.index, slot.state.save());
        }
        slot.unsaved = false;
      }
    }
  }

  void restore(List<byte[]> states) {
    slots.clear();
    byKey.clear();
    changed.clear();
    bytes = 0;
    for (byte[] saved : states) {
      KeyState state = KeyState.restore(grouping, saved);
      Slot slot = append(state.identity(), state);
      measure(slot);
      noteChange(slot);
    }
  }
}

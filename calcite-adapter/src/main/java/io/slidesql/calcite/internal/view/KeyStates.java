package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.operator.Grouping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The state of each key of a view, in the order that the keys first came. */
final class KeyStates {
  private final Grouping grouping;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<Object, Slot> byKey = new HashMap<>();
  private long batches;
  private long bytes;

  KeyStates(Grouping grouping) {
    this.grouping = grouping;
    if (grouping.keys().isEmpty()) {
      // With no GROUP BY there is one row even for no input.
      find(new Batch(List.of(), 1), 0);
    }
  }

  /** Adds rows, and returns how many of them were behind their key's newest time. */
  long add(Batch batch, Consumer<String> badRow) {
    Intake intake = new Intake(grouping, batch, badRow);
    List<Slot> touched = new ArrayList<>();
    batches++;
    for (int row = 0; row < batch.size(); row++) {
      Slot slot = grouping.keys().isEmpty() ? slots.get(0) : find(batch, row);
      if (slot.touchedBy != batches) {
        slot.beforeChange();
        slot.touchedBy = batches;
        slot.changed = true;
        slot.unsaved = true;
        touched.add(slot);
      }
      intake.add(slot.state, row);
    }
    touched.forEach(this::measure);
    return intake.lateRows();
  }

  private Slot find(Batch batch, int row) {
    Object key = Keys.of(batch, grouping.keys(), row);
    Slot slot = byKey.get(key);
    if (slot == null) {
      slot = append(key, KeyState.of(grouping, batch, row));
      slot.unsaved = true;
    }
    return slot;
  }

  private Slot append(Object key, KeyState state) {
    Slot slot = new Slot(state);
    slots.add(slot);
    byKey.put(key, slot);
    bytes += state.keyBytes();
    return slot;
  }

  private void measure(Slot slot) {
    long now = slot.state.callBytes();
    bytes += now - slot.callBytes;
    slot.callBytes = now;
  }

  int size() {
    return slots.size();
  }

  long sizeInBytes() {
    return bytes;
  }

  /** Starts a read, which must be finished before the next is started. */
  Reading startReading(@Nullable Pipeline held) {
    return new Reading(grouping, slots, held);
  }

  /** Gives the state of each key that changed, with its place in the order. */
  void saveChanges(BiConsumer<Integer, byte[]> states) {
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      if (slot.unsaved) {
        states.accept(i, slot.save());
        slot.unsaved = false;
      }
    }
  }

  void restore(List<byte[]> states) {
    slots.clear();
    byKey.clear();
    bytes = 0;
    for (byte[] saved : states) {
      KeyState state = KeyState.restore(grouping, saved);
      measure(append(state.identity(), state));
    }
  }
}

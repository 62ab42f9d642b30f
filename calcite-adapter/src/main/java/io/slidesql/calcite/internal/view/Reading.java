package io.slidesql.calcite.internal.view;

import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.operator.Grouping;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One read of a view, which works out anew only the answers of keys that have changed.
 *
 * <p>It is started with the view locked and does its work unlocked. A writer that reaches a key
 * before the read does leaves it a copy. So a read sees one moment, and holds up the writer for at
 * most one key's answer at a time.
 *
 * <p>Rows that are still held to be put in order count too. They are added to a copy of their key's
 * state, so that a read has all that was inserted and yet changes nothing.
 */
final class Reading {
  /**
   * The outcome of a read.
   *
   * @param blocks a row for each key, in full batches but for the last
   * @param newcomers a row for each key that has only held rows
   * @param heldRows for each key that had held rows, how many
   */
  record Answers(List<Batch> blocks, List<Batch> newcomers, Map<Slot, Integer> heldRows) {
    static final Answers NONE = new Answers(List.of(), List.of(), Map.of());

    /** Returns the same answers, of which the next read trusts none that has held rows. */
    Answers doubtingHeldRows() {
      return new Answers(blocks, newcomers, Maps.toMap(heldRows.keySet(), slot -> 0));
    }

    Iterator<Batch> iterator() {
      return Iterators.concat(blocks.iterator(), newcomers.iterator());
    }
  }

  private record HeldRow(Intake intake, Batch batch, int row) {}

  private final Grouping grouping;
  private final long number;
  private final int keyCount;
  private final List<Slot> changed;
  private final Map<Object, Slot> byKey;
  private final Answers last;
  private final @Nullable Pipeline held;
  private final Map<Slot, byte[]> copies = new ConcurrentHashMap<>();
  private final Map<Integer, Batch> newBlocks = new TreeMap<>();

  /** Takes a copy of the pipeline as {@code held}, if that holds any rows. */
  Reading(
      Grouping grouping,
      long number,
      int keyCount,
      List<Slot> changed,
      Map<Object, Slot> byKey,
      Answers last,
      @Nullable Pipeline held) {
    this.grouping = grouping;
    this.number = number;
    this.keyCount = keyCount;
    this.changed = changed;
    this.byKey = byKey;
    this.last = last;
    this.held = held;
  }

  List<Slot> changed() {
    return changed;
  }

  /** The writer calls this before it first changes a key while the read goes on. */
  void beforeChange(Slot slot) {
    boolean mayBeNeeded = slot.changedBefore == number || held != null || !last.heldRows.isEmpty();
    if (mayBeNeeded && slot.index < keyCount) {
      synchronized (slot) {
        if (slot.releasedBy != number) {
          copies.put(slot, slot.state.save());
          slot.releasedBy = number;
        }
      }
    }
  }

  /** Call it with the view unlocked. */
  Answers finish(QueryContext context) {
    Map<Slot, List<HeldRow>> heldRows = new HashMap<>();
    List<List<HeldRow>> newcomers = new ArrayList<>();
    heldRowsByKey()
        .forEach(
            (key, rows) -> {
              Slot slot = byKey.get(key);
              if (slot == null || slot.index >= keyCount) {
                newcomers.add(rows);
              } else {
                heldRows.put(slot, rows);
              }
            });
    Map<Slot, Integer> counts = new HashMap<>(Maps.transformValues(heldRows, List::size));
    for (Slot slot : stale(counts)) {
      context.checkCancelled();
      Batch block = newBlocks.computeIfAbsent(slot.index / Batch.ROWS, this::copyOfBlock);
      answer(slot, heldRows.getOrDefault(slot, List.of()), block);
    }
    List<Batch> blocks = new ArrayList<>(last.blocks);
    newBlocks.forEach(
        (index, block) -> {
          if (index < blocks.size()) {
            blocks.set(index, block);
          } else {
            blocks.add(block);
          }
        });
    return new Answers(
        blocks,
        Lists.partition(newcomers, Batch.ROWS).stream().map(k -> answers(k, context)).toList(),
        counts);
  }

  private Map<Object, List<HeldRow>> heldRowsByKey() {
    Map<Object, List<HeldRow>> rows = new LinkedHashMap<>();
    for (Batch batch : held == null ? List.<Batch>of() : held.flush()) {
      Intake intake = new Intake(grouping, batch, countedWhenReleased -> {});
      for (int row = 0; row < batch.size(); row++) {
        rows.computeIfAbsent(Keys.of(batch, grouping.keys(), row), key -> new ArrayList<>())
            .add(new HeldRow(intake, batch, row));
      }
    }
    return rows;
  }

  /** A key's held rows only grow until one is released, which changes the key. */
  private Collection<Slot> stale(Map<Slot, Integer> heldCounts) {
    if (heldCounts.equals(last.heldRows)) {
      return changed;
    }
    Set<Slot> stale = new LinkedHashSet<>(changed);
    for (Slot slot : Sets.union(heldCounts.keySet(), last.heldRows.keySet())) {
      if (!Objects.equals(heldCounts.get(slot), last.heldRows.get(slot))) {
        stale.add(slot);
      }
    }
    return stale;
  }

  private void answer(Slot slot, List<HeldRow> rows, Batch block) {
    int row = slot.index % Batch.ROWS;
    byte[] saved;
    synchronized (slot) {
      boolean untouched = slot.releasedBy != number;
      slot.releasedBy = number;
      if (untouched && rows.isEmpty()) {
        slot.state.answer(block, row);
        return;
      }
      saved = untouched ? slot.state.save() : Objects.requireNonNull(copies.remove(slot));
    }
    with(KeyState.restore(grouping, saved), rows).answer(block, row);
  }

  private Batch answers(List<List<HeldRow>> keys, QueryContext context) {
    Batch batch = Batch.blank(grouping.rowType(), keys.size());
    for (int row = 0; row < keys.size(); row++) {
      context.checkCancelled();
      HeldRow first = keys.get(row).get(0);
      with(new KeyState(grouping, first.batch, first.row), keys.get(row)).answer(batch, row);
    }
    return batch;
  }

  private static KeyState with(KeyState state, List<HeldRow> rows) {
    rows.forEach(row -> row.intake.add(state, row.row));
    return state;
  }

  /** Earlier reads may still be giving out the old block. */
  private Batch copyOfBlock(int index) {
    Batch block =
        Batch.blank(grouping.rowType(), Math.min(Batch.ROWS, keyCount - index * Batch.ROWS));
    if (index < last.blocks.size()) {
      Batch old = last.blocks.get(index);
      for (int column = 0; column < grouping.rowType().getFieldCount(); column++) {
        for (int row = 0; row < old.size(); row++) {
          block.column(column).copy(row, old.column(column), row);
        }
      }
    }
    return block;
  }
}

package io.slidesql.calcite.internal.view;

import com.google.common.collect.Lists;
import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.operator.Grouping;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.jspecify.annotations.Nullable;

/**
 * One read of a view's keys. Rows that are still held to be put in order count too: they are added
 * to a copy of their key's state, so that a read has all that was inserted and changes nothing.
 */
final class Reading {
  private record HeldRow(Intake intake, Batch batch, int row) {}

  private final Grouping grouping;
  private final List<Slot> slots;
  private final List<Slot> marked = new ArrayList<>();
  private final @Nullable Pipeline held;

  /** Call it with the view locked, giving a copy of the pipeline if that holds any rows. */
  Reading(Grouping grouping, List<Slot> slots, @Nullable Pipeline held) {
    this.grouping = grouping;
    this.slots = new ArrayList<>(slots);
    this.held = held;
    for (Slot slot : slots) {
      slot.stale |= slot.changed;
      slot.changed = false;
      if (slot.stale || slot.heldRowsInAnswer > 0 || held != null) {
        slot.mark();
        marked.add(slot);
      }
    }
  }

  /** Returns the aggregate's rows. Call it with the view unlocked. */
  List<Batch> finish(QueryContext context) {
    try {
      Map<Object, List<HeldRow>> heldRows = heldRows();
      for (Slot slot : marked) {
        List<HeldRow> rows = heldRows.isEmpty() ? null : heldRows.remove(slot.state.identity());
        refresh(slot, rows == null ? List.of() : rows, context);
      }
      List<@Nullable Object[]> answers = new ArrayList<>(slots.size() + heldRows.size());
      slots.forEach(slot -> answers.add(slot.answer));
      for (List<HeldRow> rows : heldRows.values()) {
        context.checkCancelled();
        HeldRow first = rows.get(0);
        answers.add(answerWith(KeyState.of(grouping, first.batch(), first.row()), rows));
      }
      return Lists.partition(answers, Batch.ROWS).stream().map(this::toBatch).toList();
    } finally {
      marked.forEach(Slot::unmark);
    }
  }

  private Map<Object, List<HeldRow>> heldRows() {
    Map<Object, List<HeldRow>> byKey = new LinkedHashMap<>();
    for (Batch batch : held == null ? List.<Batch>of() : held.flush()) {
      Intake intake = new Intake(grouping, batch, countedWhenReleased -> {});
      for (int row = 0; row < batch.size(); row++) {
        byKey
            .computeIfAbsent(Keys.of(batch, grouping.keys(), row), key -> new ArrayList<>())
            .add(new HeldRow(intake, batch, row));
      }
    }
    return byKey;
  }

  /** A key's held rows only grow until one is released, which changes the key. */
  private void refresh(Slot slot, List<HeldRow> rows, QueryContext context) {
    if (slot.stale || slot.heldRowsInAnswer != rows.size()) {
      context.checkCancelled();
      slot.answer =
          rows.isEmpty()
              ? slot.markedAnswer(grouping)
              : answerWith(slot.markedCopy(grouping), rows);
      slot.stale = false;
      slot.heldRowsInAnswer = rows.size();
    }
  }

  private static @Nullable Object[] answerWith(KeyState state, List<HeldRow> rows) {
    rows.forEach(row -> row.intake().add(state, row.row()));
    return state.answer();
  }

  private Batch toBatch(List<@Nullable Object[]> answers) {
    List<Column> columns = new ArrayList<>();
    for (RelDataTypeField field : grouping.rowType().getFieldList()) {
      Column column = Column.of(field.getType(), answers.size());
      for (int row = 0; row < answers.size(); row++) {
        Measure.put(column, row, answers.get(row)[field.getIndex()]);
      }
      columns.add(column);
    }
    return new Batch(columns, answers.size());
  }
}

package io.slidesql.calcite.internal.operator;

import com.google.common.collect.Iterators;
import io.slidesql.calcite.internal.aggregate.Feed;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.function.Arguments;
import io.slidesql.internal.function.Accumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of a GROUP BY: each key's accumulators, in the order that the keys first came. */
public final class Groups {
  private static final class Group {
    final @Nullable Object[] keyValues;
    final Accumulator[] states;

    Group(@Nullable Object[] keyValues, Accumulator[] states) {
      this.keyValues = keyValues;
      this.states = states;
    }
  }

  private final Grouping grouping;
  private final Map<Object, Group> groups = new LinkedHashMap<>();

  public Groups(Grouping grouping) {
    this.grouping = grouping;
    if (grouping.keys().isEmpty()) {
      // With no GROUP BY there is one row even for no input.
      find(new Batch(List.of(), 1), 0);
    }
  }

  public void add(Batch batch) {
    add(batch, 0, batch.size());
  }

  /** Adds the rows from {@code from} up to but not including {@code to}. */
  void add(Batch batch, int from, int to) {
    Group[] owners = new Group[to - from];
    if (grouping.keys().isEmpty()) {
      Arrays.fill(owners, find(batch, 0));
    } else {
      Arrays.setAll(owners, i -> find(batch, from + i));
    }
    for (int slot = 0; slot < grouping.measures().size(); slot++) {
      Feed feed = grouping.measures().get(slot).feed(batch);
      for (int row = from; row < to; row++) {
        feed.add(owners[row - from].states[slot], 0, row);
      }
    }
  }

  /** Returns the current answer for each key. No row may be added while it is read. */
  public Iterator<Batch> results() {
    return Iterators.transform(
        Iterators.partition(groups.values().iterator(), Batch.ROWS), this::results);
  }

  private Batch results(List<Group> some) {
    int keyCount = grouping.keys().size();
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < grouping.rowType().getFieldCount(); i++) {
      Column column = Column.of(grouping.rowType().getFieldList().get(i).getType(), some.size());
      for (int row = 0; row < some.size(); row++) {
        Group group = some.get(row);
        column.set(
            row,
            Arguments.toCalcite(
                i < keyCount ? group.keyValues[i] : group.states[i - keyCount].freshResult()));
      }
      columns.add(column);
    }
    return new Batch(columns, some.size());
  }

  private Group find(Batch batch, int row) {
    Object key = Keys.of(batch, grouping.keys(), row);
    Group group = groups.get(key);
    if (group == null) {
      KeyLimit.check(groups.values(), known -> known.states, "GROUP BY");
      group =
          new Group(
              grouping.keys().stream().map(column -> batch.column(column).get(row)).toArray(),
              grouping.measures().stream()
                  .map(measure -> measure.factory().create())
                  .toArray(Accumulator[]::new));
      groups.put(key, group);
    }
    return group;
  }
}

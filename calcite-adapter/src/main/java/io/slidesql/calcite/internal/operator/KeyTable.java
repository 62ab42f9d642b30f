package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Keys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The accumulators of each key of a GROUP BY or a PARTITION BY. */
final class KeyTable {
  private static final int NO_RUN = -1;

  /** A group with the table's bookkeeping. */
  static final class Key extends Group {
    long lastTick;
    private int run = NO_RUN;

    private Key(List<Integer> columns, List<Measure> measures, Batch batch, int row) {
      super(columns, measures, batch, row);
    }
  }

  private final String clause;
  private final List<Integer> columns;
  private final List<Measure> measures;
  private final Map<Object, Key> keys;

  private KeyTable(String clause, List<Integer> columns, List<Measure> measures, boolean byUse) {
    this.clause = clause;
    this.columns = columns;
    this.measures = measures;
    this.keys = new LinkedHashMap<>(16, 0.75f, byUse);
    if (columns.isEmpty()) {
      // With no GROUP BY there is one row even for no input.
      find(new Batch(List.of(), 1), 0);
    }
  }

  /** Returns a table whose keys stay in the order that they first came. */
  static KeyTable ofGroups(Grouping grouping) {
    return new KeyTable("GROUP BY", grouping.keys(), grouping.measures(), false);
  }

  /** Returns a table that, if it {@code frees}, keeps the keys least lately used first. */
  static KeyTable ofPartitions(List<Integer> columns, List<Measure> measures, boolean frees) {
    return new KeyTable("PARTITION BY", columns, measures, frees);
  }

  Collection<Key> keys() {
    return keys.values();
  }

  /** Sorts the rows from {@code from} up to {@code to} by key, making any key that is new. */
  Runs split(Batch batch, int from, int to) {
    if (columns.isEmpty()) {
      return Runs.ofOne(find(batch, from), from, to);
    }
    List<Key> present = new ArrayList<>();
    int[] runOfRow = new int[to - from];
    for (int row = from; row < to; row++) {
      Key key = find(batch, row);
      if (key.run == NO_RUN) {
        key.run = present.size();
        present.add(key);
      }
      runOfRow[row - from] = key.run;
    }
    present.forEach(key -> key.run = NO_RUN);
    return Runs.of(present, runOfRow, from);
  }

  /** Frees the keys whose last row is more than {@code retention} ticks old. */
  void freeIdle(long now, long retention) {
    Iterator<Key> oldestFirst = keys().iterator();
    while (oldestFirst.hasNext()
        && Long.compareUnsigned(now - oldestFirst.next().lastTick, retention) > 0) {
      oldestFirst.remove();
    }
  }

  private Key find(Batch batch, int row) {
    Object identity = Keys.of(batch, columns, row);
    Key key = keys.get(identity);
    return key != null ? key : add(identity, batch, row);
  }

  private Key add(Object identity, Batch batch, int row) {
    KeyLimit.check(keys(), known -> known.states, clause);
    Key key = new Key(columns, measures, batch, row);
    keys.put(identity, key);
    return key;
  }
}

package io.slidesql.calcite.internal.operator;

import com.google.common.collect.Iterators;
import io.slidesql.calcite.internal.aggregate.Feed;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.internal.function.Accumulator;
import java.util.Iterator;
import java.util.List;

/** The state of a GROUP BY. */
final class Groups {
  private final Grouping grouping;
  private final KeyTable table;

  Groups(Grouping grouping) {
    this.grouping = grouping;
    this.table = KeyTable.ofGroups(grouping);
  }

  /** Adds the rows from {@code from} up to but not including {@code to}. */
  void add(Batch batch, int from, int to) {
    Runs runs = table.split(batch, from, to);
    for (int slot = 0; slot < grouping.measures().size(); slot++) {
      Feed feed = grouping.measures().get(slot).feed(batch);
      for (int run = 0; run < runs.size(); run++) {
        Accumulator state = runs.key(run).states[slot];
        for (int i = runs.start(run); i < runs.end(run); i++) {
          feed.add(state, 0, runs.row(i));
        }
      }
    }
  }

  /** Returns each key's answer, in the order that the keys first came. */
  Iterator<Batch> results() {
    return Iterators.transform(
        Iterators.partition(table.keys().iterator(), Batch.ROWS), this::results);
  }

  private Batch results(List<KeyTable.Key> some) {
    Batch results = Batch.blank(grouping.rowType(), some.size());
    for (int row = 0; row < some.size(); row++) {
      some.get(row).answer(results, row);
    }
    return results;
  }
}

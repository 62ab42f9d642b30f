package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import java.util.Collections;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** GROUP BY. It gives each group when time closes it, or else at the end of the input. */
public final class GroupOperator implements BatchCursor {
  private final BatchCursor input;
  private final Grouping grouping;
  private final @Nullable Closing closing;
  private final NavigableMap<Long, Groups> open = new TreeMap<>();
  private Iterator<Batch> closed = Collections.emptyIterator();
  private boolean ended;

  public GroupOperator(BatchCursor input, Grouping grouping, @Nullable Closing closing) {
    this.input = input;
    this.grouping = grouping;
    this.closing = closing;
    if (closing == null) {
      groupsAt(0);
    }
  }

  @Override
  public @Nullable Batch next() {
    while (!closed.hasNext()) {
      if (oldestIsComplete()) {
        closed = open.pollFirstEntry().getValue().results();
      } else if (ended) {
        return null;
      } else {
        Batch batch = input.next();
        ended = batch == null;
        if (batch != null) {
          add(batch);
        }
      }
    }
    return closed.next();
  }

  private boolean oldestIsComplete() {
    return !open.isEmpty()
        && (ended || (closing != null && open.lastKey() - open.firstKey() >= closing.span()));
  }

  private void add(Batch batch) {
    if (closing == null) {
      groupsAt(0).add(batch, 0, batch.size());
      return;
    }
    Column times = batch.column(closing.column());
    int from = 0;
    for (int to = 1; to <= batch.size(); to++) {
      if (to == batch.size() || times.getLong(to) != times.getLong(from)) {
        groupsAt(times.getLong(from)).add(batch, from, to);
        from = to;
      }
    }
  }

  private Groups groupsAt(long time) {
    return open.computeIfAbsent(time, unused -> new Groups(grouping));
  }

  @Override
  public void close() {
    input.close();
  }
}

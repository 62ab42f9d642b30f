package io.slidesql.calcite.internal.partition;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.sort.RowOrder;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.Arrays;

/** The rows that share a PARTITION BY key, sorted by the window's ORDER BY. */
public final class Partition {
  /** The rows from {@code from} up to but not including {@code to}. */
  record Span(int from, int to) {}

  private final Batch rows;
  private final Span[] peers;
  private final QueryContext context;

  Partition(Batch rows, RowOrder order, QueryContext context) {
    this.rows = rows;
    this.peers = new Span[rows.size()];
    this.context = context;
    int from = 0;
    for (int to = 1; to <= rows.size(); to++) {
      if (to == rows.size() || order.compare(rows, from, rows, to) != 0) {
        Arrays.fill(peers, from, to, new Span(from, to));
        from = to;
      }
    }
  }

  Batch rows() {
    return rows;
  }

  int size() {
    return rows.size();
  }

  /** Returns the rows that ORDER BY cannot tell from this one. */
  Span peers(int row) {
    return peers[row];
  }

  void checkCancelled() {
    context.checkCancelled();
  }
}

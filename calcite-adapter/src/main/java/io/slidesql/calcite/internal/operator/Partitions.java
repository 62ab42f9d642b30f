package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import java.util.List;

/** The keys of calls that share a PARTITION BY. A key goes once time has emptied its windows. */
final class Partitions {
  private final long retention;
  private final KeyTable table;

  Partitions(List<WindowCall> calls) {
    this.retention = calls.stream().mapToLong(WindowCall::retention).max().orElseThrow();
    this.table =
        KeyTable.ofPartitions(
            calls.get(0).partition(),
            calls.stream().map(WindowCall::measure).toList(),
            retention != WindowCall.FOR_EVER);
  }

  /** Returns the rows by key; a key's accumulators are in the order of the calls. */
  Runs split(Batch batch, Column ticks) {
    Runs runs = table.split(batch, 0, batch.size());
    if (retention != WindowCall.FOR_EVER && batch.size() > 0) {
      for (int run = 0; run < runs.size(); run++) {
        runs.key(run).lastTick = ticks.getLong(runs.row(runs.end(run) - 1));
      }
      table.freeIdle(ticks.getLong(batch.size() - 1), retention);
    }
    return runs;
  }
}

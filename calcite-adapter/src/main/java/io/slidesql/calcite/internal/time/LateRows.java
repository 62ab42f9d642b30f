package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.List;
import java.util.function.UnaryOperator;

/** Appends each row's ticks, and keeps, drops or refuses the rows that are too late. */
final class LateRows implements UnaryOperator<Batch> {
  private final StreamClock clock;
  private final QueryContext context;
  private final Arrivals arrivals;
  private long rowsSeen;
  private String first = "";

  LateRows(StreamClock clock, Arrivals arrivals, QueryContext context) {
    this.clock = clock;
    this.arrivals = arrivals;
    this.context = context;
  }

  @Override
  public Batch apply(Batch batch) {
    Column times = batch.column(clock.column());
    LongColumn ticks = new LongColumn(batch.size());
    int[] kept = new int[arrivals.dropsLateRows() ? batch.size() : 0];
    int keptCount = 0;
    long lateBefore = arrivals.lateRows();
    for (int row = 0; row < batch.size(); row++) {
      if (times.isNull(row)) {
        throw new QueryException(
            "%s orders the stream but is NULL%s; leave such rows out with WHERE ... IS NOT NULL"
                .formatted(clock.name(), place(batch, row)));
      }
      long tick = clock.scale().ticks(times, row);
      boolean late = arrivals.arrive(tick);
      if (late) {
        noteIfFirst(batch, row, tick);
      } else if (kept.length > 0) {
        kept[keptCount++] = row;
      }
      ticks.setLong(row, late ? arrivals.newest() : tick);
    }
    rowsSeen += batch.size();
    Batch timed = batch.append(List.of(ticks));
    if (arrivals.lateRows() == lateBefore || clock.disorder() == null) {
      return timed;
    }
    report();
    return arrivals.dropsLateRows() ? timed.select(kept, keptCount) : timed;
  }

  private void noteIfFirst(Batch batch, int row, long tick) {
    if (arrivals.lateRows() > 1) {
      return;
    }
    first = place(batch, row) + ", where " + arrivals.describeLate(tick);
    if (arrivals.refusesLateRows()) {
      throw new QueryException(
          "a row is late" + first + "; raise lateness, or set late to keep or drop");
    }
  }

  private void report() {
    long late = arrivals.lateRows();
    context.warn(
        this,
        "%d late %s %s, the first%s; %s"
            .formatted(
                late,
                late == 1 ? "row was" : "rows were",
                arrivals.dropsLateRows() ? "dropped" : "counted at the newest time seen",
                first,
                clock.scale().isRealTime()
                    ? "the option lateness holds rows back to put them in order"
                    : "SELECT without STREAM sorts a file"));
  }

  private String place(Batch batch, int row) {
    return batch.lines() == null ? " at row " + (rowsSeen + row + 1) : batch.place(row);
  }
}

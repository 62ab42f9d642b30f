package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Appends each row's ticks, and keeps, drops or refuses the rows that are too late. */
final class LateRows implements UnaryOperator<Batch> {
  private final StreamClock clock;
  private final QueryContext context;
  private final long allowance;
  private final Disorder.Late policy;
  private long newest = Long.MIN_VALUE;
  private long rowsSeen;
  private long late;
  private String first = "";

  LateRows(StreamClock clock, QueryContext context) {
    Disorder disorder = clock.disorder();
    this.clock = clock;
    this.context = context;
    this.allowance = disorder == null ? 0 : allowance(disorder);
    this.policy = disorder == null ? Disorder.Late.KEEP : disorder.late();
  }

  static long allowance(Disorder disorder) {
    return TimeUnit.MICROSECONDS.convert(disorder.lateness());
  }

  @Override
  public Batch apply(Batch batch) {
    Column times = batch.column(clock.column());
    LongColumn ticks = new LongColumn(batch.size());
    int[] kept = new int[policy == Disorder.Late.DROP ? batch.size() : 0];
    int keptCount = 0;
    long lateBefore = late;
    for (int row = 0; row < batch.size(); row++) {
      if (times.isNull(row)) {
        throw new QueryException(
            "%s orders the stream but is NULL%s; leave such rows out with WHERE ... IS NOT NULL"
                .formatted(clock.name(), place(batch, row)));
      }
      long tick = clock.scale().ticks(times, row);
      boolean isLate = tick < newest && Long.compareUnsigned(newest - tick, allowance) > 0;
      if (isLate) {
        count(batch, row, tick);
      } else if (kept.length > 0) {
        kept[keptCount++] = row;
      }
      newest = Math.max(newest, tick);
      ticks.setLong(row, isLate ? newest : tick);
    }
    rowsSeen += batch.size();
    Batch timed = batch.append(List.of(ticks));
    if (late == lateBefore || clock.disorder() == null) {
      return timed;
    }
    report(late - lateBefore);
    return policy == Disorder.Late.DROP ? timed.select(kept, keptCount) : timed;
  }

  private void count(Batch batch, int row, long tick) {
    if (late++ > 0) {
      return;
    }
    first =
        "%s, where %s goes back from %s to %s"
            .formatted(
                place(batch, row),
                clock.name(),
                clock.scale().describe(newest),
                clock.scale().describe(tick));
    if (policy == Disorder.Late.ERROR) {
      throw new QueryException(
          "a row is late" + first + "; raise lateness, or set late to keep or drop");
    }
  }

  private void report(long more) {
    context.lateRows(more);
    context.warn(
        this,
        "%d late %s %s, the first%s; %s"
            .formatted(
                late,
                late == 1 ? "row was" : "rows were",
                policy == Disorder.Late.DROP ? "dropped" : "counted at the newest time seen",
                first,
                clock.scale().isRealTime()
                    ? "the option lateness holds rows back to put them in order"
                    : "SELECT without STREAM sorts a file"));
  }

  private String place(Batch batch, int row) {
    return batch.lines() == null ? " at row " + (rowsSeen + row + 1) : batch.place(row);
  }
}

package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The newest time that has reached a clock, which decides what rows are late and what are due. */
public final class Arrivals {
  private final StreamClock clock;
  private final long allowance;
  private final Disorder.Late policy;
  private long newest = Long.MIN_VALUE;
  private long lateRows;

  public Arrivals(StreamClock clock) {
    Disorder disorder = clock.disorder();
    this.clock = clock;
    this.allowance = disorder == null ? 0 : TimeUnit.MICROSECONDS.convert(disorder.lateness());
    this.policy = disorder == null ? Disorder.Late.KEEP : disorder.late();
  }

  Arrivals copy() {
    Arrivals copy = new Arrivals(clock);
    copy.newest = newest;
    return copy;
  }

  /** Throws if a row has no time, or is late where that is an error. It changes nothing. */
  public void refuseUntimely(List<Batch> batches) {
    Arrivals trial = copy();
    long number = 0;
    for (Batch batch : batches) {
      Column times = batch.column(clock.column());
      for (int row = 0; row < batch.size(); row++) {
        number++;
        String fault = trial.fault(times, row);
        if (fault != null) {
          throw new QueryException("%s (row %d); no row was inserted".formatted(fault, number));
        }
        trial.arrive(clock.scale().ticks(times, row));
      }
    }
  }

  /** Takes rows that all have a time. */
  public void countLate(Batch batch) {
    Column times = batch.column(clock.column());
    for (int row = 0; row < batch.size(); row++) {
      arrive(clock.scale().ticks(times, row));
    }
  }

  /** Returns why a row cannot be taken, or null if it can. */
  @Nullable String fault(Column times, int row) {
    if (times.isNull(row)) {
      return clock.name() + " orders the stream but is NULL";
    }
    long tick = clock.scale().ticks(times, row);
    return refusesLateRows() && isLate(tick)
        ? "a row is late, and the option late is 'error': " + describeLate(tick)
        : null;
  }

  String describeLate(long tick) {
    return "%s goes back from %s to %s"
        .formatted(clock.name(), clock.scale().describe(newest), clock.scale().describe(tick));
  }

  /** Takes a row's tick, and returns whether the row is late. */
  boolean arrive(long tick) {
    boolean late = isLate(tick);
    lateRows += late ? 1 : 0;
    newest = Math.max(newest, tick);
    return late;
  }

  private boolean isLate(long tick) {
    return tick < newest && Long.compareUnsigned(newest - tick, allowance) > 0;
  }

  /** Returns whether no row that is on time can still come before a tick. */
  boolean isDue(long tick) {
    return Long.compareUnsigned(newest - tick, allowance) >= 0;
  }

  boolean holdsRows() {
    return allowance > 0;
  }

  boolean dropsLateRows() {
    return policy == Disorder.Late.DROP;
  }

  boolean refusesLateRows() {
    return policy == Disorder.Late.ERROR;
  }

  /** Returns the tick at which a late row counts. */
  long newest() {
    return newest;
  }

  public long lateRows() {
    return lateRows;
  }

  public void save(DataOutput out) throws IOException {
    out.writeLong(newest);
    out.writeLong(lateRows);
  }

  public void restore(DataInput in) throws IOException {
    newest = in.readLong();
    lateRows = in.readLong();
  }
}

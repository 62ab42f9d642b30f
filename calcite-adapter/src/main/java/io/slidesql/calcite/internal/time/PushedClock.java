package io.slidesql.calcite.internal.time;

import com.google.common.collect.Lists;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.ValueCodec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/**
 * Does what a {@link StreamClock} does in a query, for rows that are pushed to it. Its state can be
 * copied and saved, and a row that it cannot take is reported and left out.
 */
public final class PushedClock {
  private static final class Held extends HeldRow {
    // A copy, since one row must not keep its whole batch on the heap for as long as it waits.
    final @Nullable Object[] values;

    Held(long tick, long arrival, @Nullable Object[] values) {
      super(tick, arrival);
      this.values = values;
    }
  }

  private final StreamClock clock;
  private final RelDataType rowType;
  private final boolean restamps;
  private final Arrivals arrivals;
  private final PriorityQueue<Held> held;
  private long arrived;

  /** Starts a clock that, if it {@code restamps}, gives a late row the time at which it counts. */
  public PushedClock(StreamClock clock, RelDataType rowType, boolean restamps) {
    this(clock, rowType, restamps, new Arrivals(clock), new PriorityQueue<>(HeldRow.ORDER));
  }

  private PushedClock(
      StreamClock clock,
      RelDataType rowType,
      boolean restamps,
      Arrivals arrivals,
      PriorityQueue<Held> held) {
    this.clock = clock;
    this.rowType = rowType;
    this.restamps = restamps;
    this.arrivals = arrivals;
    this.held = held;
  }

  public PushedClock copy() {
    PushedClock copy =
        new PushedClock(clock, rowType, restamps, arrivals.copy(), new PriorityQueue<>(held));
    copy.arrived = arrived;
    return copy;
  }

  /** Takes rows, and returns those that are now due, in order. */
  public List<Batch> add(Batch batch, Consumer<String> badRow) {
    Column times = batch.column(clock.column());
    int[] kept = new int[batch.size()];
    long[] ticks = new long[batch.size()];
    int count = 0;
    long lateBefore = arrivals.lateRows();
    for (int row = 0; row < batch.size(); row++) {
      String fault = arrivals.fault(times, row);
      if (fault != null) {
        badRow.accept(fault + batch.place(row));
        continue;
      }
      long tick = clock.scale().ticks(times, row);
      boolean late = arrivals.arrive(tick);
      if (!late || !arrivals.dropsLateRows()) {
        ticks[count] = late ? arrivals.newest() : tick;
        kept[count++] = row;
      }
    }
    if (arrivals.holdsRows()) {
      for (int i = 0; i < count; i++) {
        held.add(new Held(ticks[i], arrived++, batch.row(kept[i])));
      }
      return release(false);
    }
    if (count == batch.size() && arrivals.lateRows() == lateBefore) {
      return List.of(batch);
    }
    Batch passed = batch.select(kept, count);
    for (int row = 0; restamps && row < count; row++) {
      passed.column(clock.column()).set(row, clock.scale().value(ticks[row]));
    }
    return List.of(passed);
  }

  /** Returns all the rows that it holds, as if the stream had ended. */
  public List<Batch> flush() {
    return release(true);
  }

  private List<Batch> release(boolean all) {
    List<Held> due = new ArrayList<>();
    while (!held.isEmpty() && (all || arrivals.isDue(held.element().tick))) {
      due.add(held.remove());
    }
    return Lists.partition(due, Batch.ROWS).stream().map(this::toBatch).toList();
  }

  private Batch toBatch(List<Held> rows) {
    BatchBuilder builder = BatchBuilder.of(rowType, rows.size());
    rows.forEach(row -> builder.add(row.values));
    Batch batch = builder.build();
    for (int row = 0; restamps && row < rows.size(); row++) {
      batch.column(clock.column()).set(row, clock.scale().value(rows.get(row).tick));
    }
    return batch;
  }

  public int heldRows() {
    return held.size();
  }

  /** Returns one of the held rows, by which to judge their size. */
  public List<@Nullable Object> sample() {
    return held.isEmpty() ? List.of() : Arrays.asList(held.element().values);
  }

  /** Returns the late rows that no earlier clock has counted. */
  public long lateRows() {
    return clock.disorder() == null ? 0 : arrivals.lateRows();
  }

  public void save(DataOutput out) throws IOException {
    arrivals.save(out);
    out.writeLong(arrived);
    out.writeInt(held.size());
    for (Held row : held) {
      out.writeLong(row.tick);
      out.writeLong(row.arrival);
      ValueCodec.write(out, Arrays.asList(row.values));
    }
  }

  public void restore(DataInput in) throws IOException {
    arrivals.restore(in);
    arrived = in.readLong();
    for (int left = in.readInt(); left > 0; left--) {
      held.add(
          new Held(
              in.readLong(),
              in.readLong(),
              ((List<?>) Objects.requireNonNull(ValueCodec.read(in))).toArray()));
    }
  }
}

package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.live.Status;
import io.slidesql.calcite.internal.operator.Grouping;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.store.Bytes;
import java.io.DataInput;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;

/** All that a view has made of its stream's rows. Its monitor is the view's lock. */
final class ViewState {
  private final Pipeline pipeline;
  private final KeyStates keys;
  private final JoinedTables joined;
  private final boolean clockCountsLateRows;
  private long rows;
  private long lateForTheirKey;
  private long badRows;
  private String error = "";
  private boolean failed;
  private volatile long version;

  private final Object reader = new Object();
  private Reading.Answers answers = Reading.Answers.NONE;
  private long answered = -1;
  private long joinedVersion;

  ViewState(ViewPlan plan, Pipeline pipeline) {
    Grouping grouping = plan.aggregate().grouping();
    List<String> columns = plan.aggregate().getInput().getRowType().getFieldNames();
    String ordered = plan.scan().source().disorder().time();
    this.pipeline = pipeline;
    this.keys = new KeyStates(grouping);
    this.joined = new JoinedTables(plan.aggregate());
    this.clockCountsLateRows =
        grouping.measures().stream()
            .map(Measure::time)
            .allMatch(time -> time == null || columns.get(time.column()).equalsIgnoreCase(ordered));
  }

  synchronized void add(List<Batch> batches) {
    if (failed) {
      return;
    }
    try {
      for (Batch batch : batches) {
        rows += batch.size();
        for (Batch ready : pipeline.add(batch, this::badRow)) {
          long late = keys.add(ready, this::badRow);
          lateForTheirKey += clockCountsLateRows ? 0 : late;
        }
      }
    } catch (RuntimeException e) {
      // Failing the stream instead would stop its other views, and again at every replay.
      failed = true;
      error = "it failed with " + e + "; drop it and create it again";
    }
    version = rows + (failed ? 1 : 0);
  }

  private void badRow(String message) {
    report(1, message);
  }

  /** Counts rows that were left out, and keeps the message unless it is blank. */
  synchronized void report(long leftOut, String message) {
    badRows += leftOut;
    error = failed || message.isEmpty() ? error : message;
  }

  /** Returns the aggregate's rows as of some moment after the call began. */
  Iterator<Batch> read(QueryContext context) {
    long wanted = version;
    synchronized (reader) {
      // Held rows have yet to be joined, so what they add changes with the tables.
      long joinedNow = joined.version();
      if (joinedNow != joinedVersion) {
        joinedVersion = joinedNow;
        answers = answers.doubtingHeldRows();
        answered = -1;
      }
      if (answered < wanted) {
        refresh(context);
      }
      return answers.iterator();
    }
  }

  private void refresh(QueryContext context) {
    Reading reading;
    long started;
    synchronized (this) {
      if (failed) {
        throw new QueryException("the materialized view cannot be read: " + error);
      }
      started = version;
      reading = keys.startReading(answers, pipeline.heldRows() > 0 ? pipeline.copy() : null);
    }
    try {
      answers = reading.finish(context);
      answered = started;
    } finally {
      synchronized (this) {
        keys.endReading(reading, answered == started);
      }
    }
  }

  synchronized long sizeInBytes() {
    return keys.sizeInBytes() + pipeline.sizeInBytes();
  }

  synchronized Status status() {
    return new Status(
        rows,
        pipeline.lateRows() + lateForTheirKey,
        badRows,
        pipeline.heldRows(),
        keys.size(),
        sizeInBytes(),
        error);
  }

  /** Gives part 0, which has all but the keys, and a part for each key that changed. */
  synchronized void saveChanges(BiConsumer<Integer, byte[]> parts) {
    parts.accept(
        0,
        Bytes.of(
            out -> {
              out.writeLong(rows);
              out.writeLong(lateForTheirKey);
              out.writeLong(badRows);
              Bytes.writeText(out, error);
              out.writeBoolean(failed);
              pipeline.save(out);
            }));
    if (!failed) {
      keys.saveChanges((index, state) -> parts.accept(1 + index, state));
    }
  }

  synchronized void restore(List<byte[]> parts) throws IOException {
    DataInput in = Bytes.reader(parts.get(0));
    rows = in.readLong();
    lateForTheirKey = in.readLong();
    badRows = in.readLong();
    error = Bytes.readText(in);
    failed = in.readBoolean();
    pipeline.restore(in);
    keys.restore(parts.subList(1, parts.size()));
    version = rows;
  }
}

package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.engine.Failures;
import io.slidesql.calcite.internal.engine.Run;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.source.QueryException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.avatica.Meta.Frame;
import org.jspecify.annotations.Nullable;

/**
 * One run of a query. A thread reads a little ahead of the client, so that a fetch can give up
 * waiting and answer with no rows. A client that stops fetching stops the thread, and a stream then
 * cuts the query off.
 */
final class Results {
  private static final int READ_AHEAD_ROWS = 4096;
  private static final long READ_AHEAD_BYTES = 2 << 20;
  private static final int FRAME_ROWS = 10_000;
  private static final long FRAME_BYTES = 1 << 20;

  /** Long enough for most queries to end, or to fail, within their first answer. */
  private static final Duration FIRST_WAIT = Duration.ofMillis(250);

  private static final Duration POLL = Duration.ofSeconds(1);

  private record Sized(Batch batch, long bytes) {}

  private final Run run;
  private final AtomicBoolean cancelled;
  private final WireRows wire;

  private final Deque<Sized> ready = new ArrayDeque<>();
  private int takenOfFirst;
  private long rowsReady;
  private long bytesReady;
  private long rowsSent;
  private @Nullable Frame lastFrame;
  private boolean ended;
  private @Nullable RuntimeException failure;

  /** Starts empty; {@code cancelled} is the run's flag. */
  Results(Run run, AtomicBoolean cancelled, WireRows wire) {
    this.run = run;
    this.cancelled = cancelled;
    this.wire = wire;
  }

  /** Reads rows until they end, fail or are no longer wanted. */
  void readAll(BatchCursor rows, Runnable whenClosed) {
    RuntimeException problem = null;
    try (rows) {
      Batch batch = rows.next();
      while (batch != null && offer(batch)) {
        batch = rows.next();
      }
    } catch (OutOfMemoryError e) {
      problem = new QueryException("the server has too little memory for this query", e);
    } catch (RuntimeException | Error | InterruptedException e) {
      problem = Failures.explain(e);
    } finally {
      whenClosed.run();
      end(problem);
    }
  }

  private synchronized boolean offer(Batch batch) throws InterruptedException {
    if (batch.size() > 0 && failure == null) {
      long bytes = Rows.sizeInBytes(List.of(batch));
      ready.add(new Sized(batch, bytes));
      rowsReady += batch.size();
      bytesReady += bytes;
      notifyAll();
    }
    while (isFull() && failure == null) {
      wait();
    }
    return failure == null;
  }

  private boolean isFull() {
    return rowsReady > READ_AHEAD_ROWS || bytesReady > READ_AHEAD_BYTES;
  }

  private synchronized void end(@Nullable RuntimeException problem) {
    ended = true;
    failure = failure == null ? problem : failure;
    notifyAll();
  }

  /** Drops the rows and stops the query. Every fetch, even one that waits now, fails as given. */
  synchronized void stop(RuntimeException reason) {
    failure = reason;
    cancelled.set(true);
    ready.clear();
    rowsReady = 0;
    bytesReady = 0;
    lastFrame = null;
    notifyAll();
  }

  List<String> warnings() {
    return run.warnings();
  }

  /** Returns the first rows. For a stream that is at once, as none may come for a long time. */
  synchronized Frame first(int maxRows, boolean stream) {
    long deadline = System.nanoTime() + (stream ? 0 : FIRST_WAIT.toNanos());
    while (!ended && failure == null && rowsReady <= cap(maxRows) && !isFull()) {
      if (!await(deadline)) {
        break;
      }
    }
    return take(maxRows);
  }

  /** Returns the rows from {@code offset} on. The last frame can be had again, as after a retry. */
  synchronized Frame fetch(long offset, int maxRows) {
    long deadline = System.nanoTime() + POLL.toNanos();
    while (offset == rowsSent && rowsReady == 0 && !ended && failure == null) {
      if (!await(deadline)) {
        break;
      }
    }
    if (offset == rowsSent) {
      Frame frame = take(maxRows);
      lastFrame = rowsSent > offset ? frame : null;
      return frame;
    }
    if (lastFrame != null && lastFrame.offset == offset) {
      return lastFrame;
    }
    throw failure != null
        ? failure
        : new DriverException(
            DriverException.NO_CURSOR,
            "cannot fetch from row %d: the query is at row %d".formatted(offset, rowsSent));
  }

  /** Waits for news, and returns false if the time is up. */
  @SuppressWarnings("WaitNotInLoop") // The callers loop.
  private boolean await(long deadline) {
    long left = deadline - System.nanoTime();
    try {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
    return left > 0;
  }

  private static int cap(int maxRows) {
    return maxRows <= 0 ? FRAME_ROWS : Math.min(maxRows, FRAME_ROWS);
  }

  /** The rows before a failure are good, so they go first. */
  private Frame take(int maxRows) {
    if (failure != null && rowsReady == 0) {
      throw failure;
    }
    List<Object> rows = new ArrayList<>();
    try {
      long bytes = 0;
      while (rowsReady > 0 && rows.size() < cap(maxRows) && bytes < FRAME_BYTES) {
        List<@Nullable Object> row = takeRow();
        rows.add(row);
        bytes += WireRows.size(row);
      }
    } catch (RuntimeException e) {
      stop(e);
      throw e;
    }
    Frame frame = new Frame(rowsSent, ended && failure == null && rowsReady == 0, rows);
    rowsSent += rows.size();
    notifyAll();
    return frame;
  }

  private List<@Nullable Object> takeRow() {
    Batch batch = ready.getFirst().batch();
    List<@Nullable Object> row = wire.row(batch, takenOfFirst++);
    if (takenOfFirst == batch.size()) {
      bytesReady -= ready.removeFirst().bytes();
      takenOfFirst = 0;
    }
    rowsReady--;
    return row;
  }
}

package io.slidesql.calcite.internal.catalog;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.store.DataFolder;
import io.slidesql.calcite.internal.store.Log;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps a catalogue in a data folder, and makes its checkpoints on a thread of their own. */
public final class Storage implements AutoCloseable {
  private static final long LOG_BYTES = 64 << 20;
  private static final long TICK_MILLIS = 50;

  /** Timed checkpoints wait this many times as long as the last one took. */
  private static final int REST_FACTOR = 10;

  private final Catalog catalog;
  private final DataFolder folder;
  private final Log log;
  private final long everyNanos;
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          work -> {
            Thread daemon = new Thread(work, "slidesql-checkpoint");
            daemon.setDaemon(true);
            return daemon;
          });
  private final AtomicLong checkpoints = new AtomicLong();
  private volatile long savedUpTo;
  private volatile long lastBytes;
  private volatile String error = "";
  private long dueAt;

  /** Reads a folder into an empty catalogue. If that fails, the caller must close the folder. */
  public Storage(Catalog catalog, DataFolder folder, Duration every) {
    this.catalog = catalog;
    this.folder = folder;
    this.everyNanos = every.toNanos();
    this.log = catalog.recover(folder);
    this.dueAt = System.nanoTime() + everyNanos;
    Future<?> unused =
        thread.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  private void tick() {
    // Waiting for as much log as a checkpoint writes keeps a large state from slowing inserts.
    boolean logIsLong = error.isEmpty() && logBytes() > Math.max(LOG_BYTES, lastBytes);
    if (logIsLong || System.nanoTime() - dueAt > 0) {
      save();
    }
  }

  /** Makes a checkpoint now, if anything has changed. */
  public void checkpoint() {
    Futures.getUnchecked(thread.submit(this::save));
  }

  private void save() {
    if (logBytes() == 0) {
      return;
    }
    long started = System.nanoTime();
    try {
      Cut cut = catalog.journal().whileStill(this::cut);
      Map<Long, Map<Integer, byte[]>> changes = new TreeMap<>();
      cut.entries().forEach(entry -> changes.put(entry.id, entry.unsaved));
      folder.checkpoint(cut.segment(), changes);
      lastBytes =
          changes.values().stream()
              .flatMap(parts -> parts.values().stream())
              .mapToLong(part -> part.length)
              .sum();
      changes.values().forEach(Map::clear);
      savedUpTo = cut.mark();
      checkpoints.incrementAndGet();
      error = "";
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // Nothing is lost: the log stays, and the next checkpoint takes these changes too.
      error = "the last checkpoint failed: " + Throwables.getRootCause(e).getMessage();
      System.getLogger("io.slidesql").log(System.Logger.Level.WARNING, error);
    }
    long now = System.nanoTime();
    dueAt = now + Math.max(everyNanos, REST_FACTOR * (now - started));
  }

  private record Cut(long segment, long mark, List<Entry> entries) {}

  private Cut cut() {
    try {
      Cut cut = new Cut(log.roll(), log.appended(), List.copyOf(catalog.storedEntries()));
      cut.entries().forEach(Entry::collectChanges);
      return cut;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  long logBytes() {
    return log.appended() - savedUpTo;
  }

  long checkpoints() {
    return checkpoints.get();
  }

  long lastCheckpointBytes() {
    return lastBytes;
  }

  String error() {
    return error;
  }

  /** Makes a last checkpoint and frees the folder. The catalogue must be closed already. */
  @Override
  public void close() {
    Future<?> closed =
        thread.submit(
            () -> {
              thread.shutdown();
              save();
              folder.close();
              return null;
            });
    try {
      Uninterruptibles.getUninterruptibly(closed);
    } catch (ExecutionException e) {
      throw new QueryException("cannot close the data folder: " + e.getCause(), e);
    }
  }
}

package io.slidesql.calcite.internal.live;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.store.Bytes;
import io.slidesql.calcite.internal.store.Log;
import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Orders a database's changes and, if it has a data folder, writes each down before it is made.
 * Changes to different streams run side by side; all else that changes state runs alone.
 */
public final class Journal {
  /**
   * One change.
   *
   * @param check throws {@link QueryException} to refuse it; it runs under the same locks as {@code
   *     apply}
   * @param content writes what {@link Durable#redo} will read
   */
  public record Change(Runnable check, Bytes.Content content, Runnable apply) {}

  private final ReadWriteLock lock = new ReentrantReadWriteLock();
  private volatile @Nullable Log log;
  private volatile boolean closed;
  private volatile @Nullable Throwable failure;

  /** Writes all further changes to a log. */
  public void writeTo(Log target) {
    log = target;
  }

  /** Makes a change that depends only on what {@code monitor} guards, and waits for the disk. */
  public void commit(long id, Object monitor, Change change) {
    commit(lock.readLock(), id, monitor, change);
  }

  /** Makes a change that others may depend on, and waits for the disk. */
  public void commitAlone(long id, Change change) {
    commit(lock.writeLock(), id, this, change);
  }

  private void commit(Lock held, long id, Object monitor, Change change) {
    Log target = log;
    byte[] record = target == null ? new byte[0] : record(id, change);
    long mark = 0;
    held.lock();
    try {
      synchronized (monitor) {
        checkOpen();
        change.check().run();
        mark = target == null ? 0 : target.append(record);
        apply(change);
      }
    } catch (IOException e) {
      throw new QueryException(
          "cannot write to the data folder, so nothing was changed: " + e.getMessage(), e);
    } finally {
      held.unlock();
    }
    try {
      if (target != null) {
        target.sync(mark);
      }
    } catch (IOException e) {
      throw new QueryException(
          "cannot sync the data folder, so this change may not outlast a restart: "
              + e.getMessage(),
          e);
    }
  }

  private static byte[] record(long id, Change change) {
    return Bytes.of(
        out -> {
          out.writeLong(id);
          change.content().writeTo(out);
        });
  }

  private void apply(Change change) {
    try {
      change.apply().run();
    } catch (RuntimeException | Error e) {
      failure = e;
      throw e;
    }
  }

  /** Reads the state for a checkpoint, while nothing changes. */
  public <T> T whileStill(Supplier<T> read) {
    lock.writeLock().lock();
    try {
      checkSound();
      return read.get();
    } finally {
      lock.writeLock().unlock();
    }
  }

  /** Refuses further changes, once those under way are made. */
  public void close() {
    lock.writeLock().lock();
    try {
      closed = true;
    } finally {
      lock.writeLock().unlock();
    }
  }

  private void checkOpen() {
    if (closed) {
      throw new QueryException("the database is closed");
    }
    checkSound();
  }

  /** Half a change must be neither built on nor saved; the log still holds the whole of it. */
  private void checkSound() {
    Throwable earlier = failure;
    if (earlier != null) {
      throw new QueryException(
          "a change failed halfway (%s), so the database takes no more until it is restarted"
              .formatted(earlier));
    }
  }
}

package io.slidesql.calcite.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The changes since the last checkpoint. Threads that wait for the disk together share one sync.
 */
public final class Log implements Closeable {
  private final Path folder;
  private final Object syncing = new Object();
  private volatile SegmentWriter segment;
  private volatile long appended;
  private volatile @Nullable IOException failure;
  private long synced;

  /** Goes on in a segment, with {@code appended} bytes of records since the last checkpoint. */
  Log(Path folder, SegmentWriter segment, long appended) {
    this.folder = folder;
    this.segment = segment;
    this.appended = appended;
  }

  /** Returns a count of bytes that grows with each record. */
  public long appended() {
    return appended;
  }

  /** Adds a record or, if that fails, nothing. Returns the mark to give to {@link #sync}. */
  public synchronized long append(byte[] content) throws IOException {
    checkSound();
    try {
      segment.append(content);
    } catch (IOException e) {
      takeBack();
      throw e;
    }
    long mark = appended + Segment.recordBytes(content);
    appended = mark;
    return mark;
  }

  private void takeBack() {
    try {
      segment.cutBack();
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Returns once everything up to a mark is on the disk. */
  public void sync(long mark) throws IOException {
    synchronized (syncing) {
      if (synced < mark) {
        syncAll();
      }
    }
  }

  private void syncAll() throws IOException {
    checkSound();
    long target = appended;
    try {
      segment.sync();
    } catch (IOException e) {
      // The system may have dropped the pages, so a second try would prove nothing.
      failure = e;
      throw e;
    }
    synced = target;
  }

  /** Starts the next segment and returns its number. */
  public synchronized long roll() throws IOException {
    synchronized (syncing) {
      syncAll();
      SegmentWriter finished = segment;
      long next = finished.number() + 1;
      try {
        Segment.create(folder, next);
        segment = new SegmentWriter(folder, next, Segment.HEADER_BYTES);
      } catch (IOException e) {
        // Only the last segment may end in half a record.
        Files.deleteIfExists(Segment.path(folder, next));
        throw e;
      }
      finished.close();
      return next;
    }
  }

  private void checkSound() throws IOException {
    IOException earlier = failure;
    if (earlier != null) {
      throw new IOException(
          "the log failed earlier (%s) and needs a restart".formatted(earlier.getMessage()),
          earlier);
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (syncing) {
      segment.close();
    }
  }
}

package io.slidesql.calcite.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The changes since the last checkpoint. Threads that wait for the disk together share one sync.
 *
 * <p>It uses no channel, since interrupting one writer would close that for all.
 */
public final class Log implements Closeable {
  private final Path folder;
  private final Object syncing = new Object();
  private volatile RandomAccessFile file;
  private volatile long appended;
  private volatile @Nullable IOException failure;
  private long number;
  private long length;
  private long synced;

  /**
   * Goes on in a segment, after its last whole record.
   *
   * @param appended how many bytes of records there are since the last checkpoint
   */
  Log(Path folder, long number, long length, long appended) throws IOException {
    this.folder = folder;
    this.number = number;
    this.length = length;
    this.appended = appended;
    this.file = open(number, length);
  }

  private RandomAccessFile open(long segment, long end) throws IOException {
    RandomAccessFile opened = new RandomAccessFile(Segment.path(folder, segment).toFile(), "rw");
    try {
      opened.setLength(end);
      opened.seek(end);
      return opened;
    } catch (IOException e) {
      opened.close();
      throw e;
    }
  }

  /** Returns a count of bytes that grows with each record. */
  public long appended() {
    return appended;
  }

  /** Adds a record or, if that fails, nothing. Returns the mark to give to {@link #sync}. */
  public long append(byte[] content) throws IOException {
    byte[] record = Segment.frame(content);
    synchronized (this) {
      checkSound();
      try {
        file.write(record);
      } catch (IOException e) {
        takeBack();
        throw e;
      }
      length += record.length;
      long mark = appended + record.length;
      appended = mark;
      return mark;
    }
  }

  private void takeBack() {
    try {
      file.setLength(length);
      file.seek(length);
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Returns once everything up to a mark is on the disk. */
  public void sync(long mark) throws IOException {
    synchronized (syncing) {
      if (synced >= mark) {
        return;
      }
      checkSound();
      long target = appended;
      try {
        file.getFD().sync();
      } catch (IOException e) {
        // The system may have dropped the pages, so a second try would prove nothing.
        failure = e;
        throw e;
      }
      synced = target;
    }
  }

  /** Starts the next segment and returns its number. No record may be added meanwhile. */
  public long roll() throws IOException {
    synchronized (syncing) {
      synchronized (this) {
        checkSound();
        sync(appended);
        Segment.create(folder, number + 1);
        RandomAccessFile finished = file;
        file = open(number + 1, Segment.HEADER_BYTES);
        length = Segment.HEADER_BYTES;
        number++;
        finished.close();
        return number;
      }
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
      file.close();
    }
  }
}

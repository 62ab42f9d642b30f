package io.slidesql.calcite.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Adds records to a segment. One thread may add while another syncs. */
final class SegmentWriter implements Closeable {
  private static final int ZEROS_BYTES = 1 << 16;
  private static final int MOST_AHEAD = 4 << 20;

  // Interrupting one writer would close a FileChannel for all. These two take no notice.
  private final RandomAccessFile file;
  private final AsynchronousFileChannel syncer;
  private final long number;
  private volatile long length;
  private volatile long synced;
  private long allocated;

  /** Goes on after the last whole record. */
  SegmentWriter(Path folder, long number, long length) throws IOException {
    Path path = Segment.path(folder, number);
    this.number = number;
    this.length = length;
    this.file = new RandomAccessFile(path.toFile(), "rw");
    try {
      cutBack();
      file.getFD().sync();
      this.synced = length;
      this.syncer = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  long number() {
    return number;
  }

  /** Adds a record. If that fails, {@link #cutBack} must follow. */
  void append(byte[] content) throws IOException {
    byte[] record = Segment.record(content, synced);
    long end = length + record.length;
    file.seek(length);
    file.write(record);
    length = end;
    if (end > allocated && record.length < MOST_AHEAD / 8) {
      allocateAhead();
    }
  }

  /** A sync is several times quicker when the file has not grown since the last one. */
  private void allocateAhead() {
    byte[] zeros = new byte[ZEROS_BYTES];
    long target = length + Math.min(length, MOST_AHEAD);
    try {
      for (allocated = length; allocated < target; allocated += zeros.length) {
        file.write(zeros);
      }
    } catch (IOException full) {
      // The record is written, and a later one that finds no room will say so.
    }
  }

  /** Removes whatever follows the last whole record. */
  void cutBack() throws IOException {
    file.setLength(length);
    allocated = length;
  }

  void sync() throws IOException {
    long target = length;
    syncer.force(false);
    synced = target;
  }

  @Override
  public void close() throws IOException {
    try (file) {
      syncer.close();
    }
  }
}

package io.slidesql.calcite.internal.file;

import io.slidesql.calcite.internal.file.record.Chunk;
import io.slidesql.calcite.internal.file.record.Head;
import io.slidesql.calcite.internal.file.record.Limits;
import io.slidesql.calcite.internal.file.record.RecordFormat;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts a feed into chunks of whole records. One thread may call it at a time. */
final class ChunkReader implements Closeable {
  private final String origin;
  private final RecordFormat format;
  private final ByteBuffer first;
  private final Feed feed;
  private final int chunkBytes;

  // The start of a record whose end has not been read.
  private byte[] rest = {};
  private long line;
  private boolean afterReturn;
  private boolean ended;

  /** Reads the records in {@code first}, which were taken from the feed already, then the feed. */
  ChunkReader(
      String origin, Head head, ByteBuffer first, Feed feed, boolean afterReturn, int chunkBytes) {
    this.origin = origin;
    this.format = head.format();
    this.line = head.firstLine();
    this.first = first;
    this.feed = feed;
    this.afterReturn = afterReturn;
    this.chunkBytes = chunkBytes;
  }

  /** Returns an array for {@link #next}, which can be used again once its chunk is done with. */
  byte[] newBuffer() {
    return new byte[2 * chunkBytes + Chunk.ROOM];
  }

  /** Returns the next records, or null at the end. It waits only if it has no whole record. */
  @Nullable Chunk next(byte[] buffer) throws IOException {
    if (ended) {
      return null;
    }
    byte[] bytes = withRoom(buffer, rest.length + chunkBytes);
    System.arraycopy(rest, 0, bytes, 0, rest.length);
    int length = rest.length;
    int boundary = 0;
    while (boundary == 0) {
      if (length > Limits.RECORD_BYTES) {
        throw Limits.recordTooLong(origin, line);
      }
      // Doubling keeps the repeated search for a long record's end linear.
      int wanted = Math.min(Math.max(chunkBytes, length), Limits.RECORD_BYTES + 1 - length);
      bytes = withRoom(bytes, length + wanted);
      int count = read(bytes, length, wanted);
      if (count < 0) {
        ended = true;
        format.checkEnd(bytes, length, line);
        return length == 0 ? null : Chunk.wrap(bytes, length, line);
      }
      length += count;
      if (afterReturn && bytes[0] == '\n') {
        System.arraycopy(bytes, 1, bytes, 0, --length);
      }
      afterReturn = false;
      boundary = format.lastBoundary(bytes, length);
    }
    rest = Arrays.copyOfRange(bytes, boundary, length);
    afterReturn = bytes[boundary - 1] == '\r';
    Chunk chunk = Chunk.wrap(bytes, boundary, line);
    line = chunk.nextLine();
    return chunk;
  }

  private static byte[] withRoom(byte[] bytes, int size) {
    return bytes.length < size + Chunk.ROOM ? Arrays.copyOf(bytes, size + Chunk.ROOM) : bytes;
  }

  private int read(byte[] into, int offset, int length) throws IOException {
    if (!first.hasRemaining()) {
      return feed.read(into, offset, length);
    }
    int count = Math.min(length, first.remaining());
    first.get(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    feed.close();
  }
}

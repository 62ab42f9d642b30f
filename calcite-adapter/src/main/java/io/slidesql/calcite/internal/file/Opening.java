package io.slidesql.calcite.internal.file;

import io.slidesql.calcite.internal.file.record.Chunk;
import io.slidesql.calcite.internal.file.record.Head;
import io.slidesql.calcite.internal.file.record.Limits;
import io.slidesql.calcite.internal.file.record.ReadOptions;
import io.slidesql.calcite.internal.file.record.Survey;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The first bytes of a feed, and what they show. Of a pipe it takes what is there already. */
final class Opening {
  private static final int SAMPLE_BYTES = 1 << 18;
  private static final long PAUSE_MILLIS = 25;
  private static final long GATHER_MILLIS = 200;
  private static final long EMPTY_COLUMN_MILLIS = 1000;

  private final String origin;
  private final Feed feed;
  private byte[] bytes = new byte[SAMPLE_BYTES];
  private int length;
  private boolean complete;
  private final Head head;

  Opening(String origin, Feed feed, ReadOptions options) throws IOException {
    this.origin = origin;
    this.feed = feed;
    Head found = null;
    while (found == null) {
      if (complete) {
        throw new QueryException(origin + " is empty: it has neither a header nor rows.");
      }
      readMore();
      found = Head.detect(origin, bytes, length, complete, options);
    }
    head = found;
  }

  private void readMore() throws IOException {
    if (length == bytes.length) {
      if (length > 2 * Limits.RECORD_BYTES) {
        throw Limits.recordTooLong(origin, Chunk.copyOf(bytes, 0, SAMPLE_BYTES, 1).nextLine());
      }
      bytes = Arrays.copyOf(bytes, Math.min(4 * length, 2 * Limits.RECORD_BYTES + 1));
    }
    readOnce();
    long start = System.nanoTime();
    while (hasRoom() && millisSince(start) < GATHER_MILLIS && feed.ready(PAUSE_MILLIS)) {
      readOnce();
    }
  }

  private boolean hasRoom() {
    return !complete && length < bytes.length;
  }

  private void readOnce() throws IOException {
    int count = feed.read(bytes, length, bytes.length - length);
    complete = count < 0;
    length += Math.max(0, count);
  }

  private static long millisSince(long start) {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
  }

  Head head() {
    return head;
  }

  /** Returns whether these bytes are all that the feed has. */
  boolean isComplete() {
    return complete;
  }

  /** Surveys the first rows, after a short wait for more if a column has had no value yet. */
  Survey survey() throws IOException {
    long start = System.nanoTime();
    while (true) {
      byte[] rows = Arrays.copyOfRange(bytes, head.length(), length + Chunk.ROOM);
      int size = length - head.length();
      int end = complete ? size : head.format().lastBoundary(rows, size);
      Survey survey = head.format().survey(Chunk.wrap(rows, end, head.firstLine()), Set.of());
      long patience = EMPTY_COLUMN_MILLIS - millisSince(start);
      if (survey.hasValuesEverywhere() || !hasRoom() || patience <= 0 || !feed.ready(patience)) {
        return survey;
      }
      readOnce();
    }
  }

  /** Returns a reader of all the records, these first ones included. */
  ChunkReader records(int chunkBytes) {
    boolean afterReturn = head.length() > 0 && bytes[head.length() - 1] == '\r';
    ByteBuffer first = ByteBuffer.wrap(bytes, head.length(), length - head.length());
    return new ChunkReader(origin, head, first, feed, afterReturn, chunkBytes);
  }
}

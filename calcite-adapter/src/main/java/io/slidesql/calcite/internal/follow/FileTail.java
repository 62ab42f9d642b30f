package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.file.cell.Notices;
import io.slidesql.calcite.internal.file.record.Chunk;
import io.slidesql.calcite.internal.file.record.Decoded;
import io.slidesql.calcite.internal.file.record.Limits;
import io.slidesql.calcite.internal.file.record.RecordDecoder;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Reads a followed file's whole records, and finishes a rotated file before it starts the next. */
final class FileTail implements Tail {
  private static final int CHUNK_BYTES = 1 << 18;
  private static final Duration PAUSE = Duration.ofMillis(20);

  private final FollowedFile source;
  private final Rotations rotations;
  private Place place;
  private @Nullable OpenFile file;
  private @Nullable Layout layout;
  private @Nullable RecordDecoder decoder;
  // Whether the writer has moved on to another file, so that this one is complete.
  private boolean rotated;
  private boolean skipping;
  private boolean atEnd;

  FileTail(FollowedFile source, Place place) {
    this.source = source;
    this.rotations = new Rotations(source.path(), source.reach());
    this.place = place;
  }

  /** Returns the place after the last whole record. */
  Place skipToEnd() throws IOException {
    skipping = true;
    do {
      atEnd = poll() == null;
    } while (!atEnd);
    return place;
  }

  @Override
  public @Nullable Delivery next() {
    if (atEnd) {
      LockSupport.parkNanos(PAUSE.toNanos());
    }
    try {
      Delivery delivery = poll();
      atEnd = delivery == null;
      return delivery;
    } catch (IOException e) {
      throw FollowedFile.unreadable(source.path(), e);
    }
  }

  @Override
  public boolean isAtEnd() {
    return atEnd;
  }

  private @Nullable Delivery poll() throws IOException {
    if (file == null) {
      OpenFile found = rotations.find(place);
      if (found == null) {
        return begin(source.path(), place.identity().isEmpty() ? "" : lostPlace());
      }
      file = found;
      place = place.in(found.identity());
    }
    OpenFile current = file;
    if (!current.holds(place)) {
      close();
      return poll();
    }
    Delivery delivery = place.sample() == 0 ? readHead(current) : readRecords(current);
    if (delivery != null) {
      return delivery;
    }
    if (rotated) {
      Rotations.Next next = rotations.after(current);
      return begin(next.path(), next.notice());
    }
    // A writer may keep to the old file for a while, but not once it has written to the new one.
    String live = OpenFile.identityOf(source.path());
    rotated = !live.equals(current.identity()) && source.path().toFile().length() > 0;
    return rotated ? poll() : null;
  }

  private String lostPlace() {
    return ("%s was truncated or replaced after line %d, and is read from its start; any rows that"
            + " had followed that line are lost")
        .formatted(source.path(), place.line() - 1);
  }

  private Delivery begin(Path path, String notice) throws IOException {
    OpenFile next = OpenFile.open(path, source.reach());
    close();
    file = next;
    place = Place.startOf(next.identity());
    return new Delivery(List.of(), place.toBytes(), 0, notice);
  }

  private @Nullable Delivery readHead(OpenFile current) throws IOException {
    byte[] first = current.read(0, Layout.SAMPLE_BYTES);
    boolean complete = rotated && first.length < Layout.SAMPLE_BYTES;
    byte[] sample = complete ? first : Arrays.copyOf(first, Layout.wholeLines(first));
    Layout found = layoutOf(current, sample, complete);
    if (found == null && first.length == Layout.SAMPLE_BYTES) {
      throw Layout.noRowInSample(current.path());
    }
    if (found == null) {
      return null;
    }
    layout = found;
    int start = Math.min(found.start(), sample.length);
    place = place.after(sample, start, found.head().firstLine(), sample.length);
    return new Delivery(List.of(), place.toBytes(), 0, about(current, found.guesses()));
  }

  private @Nullable Layout layoutOf(OpenFile current, byte[] sample, boolean complete) {
    return Layout.of(
        current.path().toString(), sample, complete, source.options(), source.fields());
  }

  /** After a restart, the very bytes that showed the format are read again. */
  private Layout layout(OpenFile current) throws IOException {
    if (layout == null) {
      layout = layoutOf(current, current.read(0, place.sample()), true);
    }
    if (layout == null) {
      throw new IOException("its first lines have been blanked");
    }
    return layout;
  }

  private @Nullable Delivery readRecords(OpenFile current) throws IOException {
    int back = place.lookBack();
    for (int wanted = CHUNK_BYTES; ; wanted *= 4) {
      byte[] bytes = current.read(place.offset() - back, back + wanted);
      if (!place.matches(bytes)) {
        return null;
      }
      boolean splitLineEnd =
          back > 0 && bytes.length > back && bytes[back - 1] == '\r' && bytes[back] == '\n';
      int from = splitLineEnd ? back + 1 : back;
      if (from == bytes.length) {
        return null;
      }
      int end = layout(current).lastBoundary(bytes, from, bytes.length);
      if (end > from) {
        return deliver(current, bytes, from, end, "");
      }
      if (bytes.length < back + wanted) {
        return rotated
            ? deliver(current, bytes, from, bytes.length, unendedLine(bytes, from))
            : null;
      }
      if (wanted >= Limits.RECORD_BYTES) {
        throw Limits.recordTooLong(current.path().toString(), place.line());
      }
    }
  }

  private String unendedLine(byte[] bytes, int from) {
    return new String(bytes, from, bytes.length - from, StandardCharsets.UTF_8).isBlank()
        ? ""
        : "line %d had no line end when the file was rotated, and was taken as it stood"
            .formatted(place.line());
  }

  private Delivery deliver(OpenFile current, byte[] bytes, int from, int to, String notice)
      throws IOException {
    if (decoder == null) {
      decoder = layout(current).newDecoder();
    }
    Chunk chunk = Chunk.copyOf(bytes, from, to, place.line());
    Decoded decoded =
        skipping ? new Decoded(List.of(), new Notices(), null) : decoder.decode(chunk);
    if (decoded.failure() != null) {
      // It would give no notice again for the texts that it has cached.
      decoder = null;
      int shorter = shorterRun(layout(current), bytes, from, to);
      if (shorter == from) {
        throw new QueryException(decoded.failure());
      }
      return deliver(current, bytes, from, shorter, "");
    }
    place = place.after(bytes, to, chunk.nextLine(), place.sample());
    List<String> notices = new ArrayList<>(notice.isEmpty() ? List.of() : List.of(notice));
    decoded.notices().report((kind, text) -> notices.add(text));
    return new Delivery(
        decoded.batches(),
        place.toBytes(),
        decoded.notices().count(Notices.Kind.SKIPPED_ROW),
        about(current, String.join("; ", notices)));
  }

  /** Returns the end of about half of some records, or {@code from} if there is only one. */
  private static int shorterRun(Layout layout, byte[] bytes, int from, int to) {
    int half = layout.lastBoundary(bytes, from, from + (to - from) / 2);
    return half > from ? half : layout.lastBoundary(bytes, from, to - 1);
  }

  private static String about(OpenFile file, String notice) {
    return notice.isEmpty() ? "" : file.path() + ": " + notice;
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw FollowedFile.unreadable(source.path(), e);
    } finally {
      file = null;
      layout = null;
      decoder = null;
      rotated = false;
    }
  }
}

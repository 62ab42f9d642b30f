package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.Words;
import java.util.Arrays;

/** Whole records in UTF-8, at the start of an array that has room to spare. */
public final class Chunk {
  /** How many bytes an array needs after the records. */
  public static final int ROOM = Words.SLACK + 1;

  private final byte[] bytes;
  private final int length;
  private final long firstLine;
  private final int lineEnds;

  private Chunk(byte[] bytes, int length, long firstLine) {
    this.bytes = bytes;
    this.length = length;
    this.firstLine = firstLine;
    Arrays.fill(bytes, length, length + ROOM, (byte) 0);
    int feeds = 0;
    for (int at = 0; at < length; at += 8) {
      feeds += Long.bitCount(Words.matches(Words.at(bytes, at), Words.repeat('\n')));
    }
    this.lineEnds = feeds + (Words.contains(bytes, length, '\r') ? loneReturns(bytes, length) : 0);
    // Scanners stop here instead of checking the length.
    bytes[length] = '\n';
  }

  /** Takes over an array, and overwrites the {@link #ROOM} bytes after {@code length}. */
  public static Chunk wrap(byte[] bytes, int length, long firstLine) {
    return new Chunk(bytes, length, firstLine);
  }

  /** Copies a range, such as a message. Its last record needs no line end. */
  public static Chunk copyOf(byte[] bytes, int from, int to, long firstLine) {
    return new Chunk(Arrays.copyOfRange(bytes, from, to + ROOM), to - from, firstLine);
  }

  private static int loneReturns(byte[] bytes, int length) {
    int count = 0;
    for (int at = 0; at < length; at += 8) {
      count +=
          Long.bitCount(
              Words.matches(Words.at(bytes, at), Words.repeat('\r'))
                  & ~Words.matches(Words.at(bytes, at + 1), Words.repeat('\n')));
    }
    return count;
  }

  /** Counts the line ends in a range: LF, CR LF and CR alone. */
  static int lineEnds(byte[] bytes, int from, int to) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += bytes[at] == '\n' || (bytes[at] == '\r' && bytes[at + 1] != '\n') ? 1 : 0;
    }
    return count;
  }

  static boolean isLineEnd(byte character) {
    return character == '\n' || character == '\r';
  }

  /** Returns the position after the last line end in a range, or 0. */
  static int afterLastLineEnd(byte[] bytes, int from, int to) {
    for (int at = to; at > from; at--) {
      if (isLineEnd(bytes[at - 1])) {
        return at;
      }
    }
    return 0;
  }

  /** Returns the position of the first line end at or after {@code from}; there must be one. */
  static int lineEnd(byte[] bytes, int from) {
    for (int at = from; ; at += 8) {
      long word = Words.at(bytes, at);
      long marks =
          Words.firstMatch(word, Words.repeat('\n')) | Words.firstMatch(word, Words.repeat('\r'));
      if (marks != 0) {
        return at + Words.first(marks);
      }
    }
  }

  /** Returns whether a range holds a line end. */
  static boolean hasLineEnd(byte[] bytes, int from, int to) {
    return Words.find(bytes, from, to, '\n') < to || Words.find(bytes, from, to, '\r') < to;
  }

  /** Returns the position after the line end at {@code at}. */
  static int afterLineEnd(byte[] bytes, int at) {
    return bytes[at] == '\r' && bytes[at + 1] == '\n' ? at + 2 : at + 1;
  }

  byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public long firstLine() {
    return firstLine;
  }

  /** Returns the line on which the next chunk starts. */
  public long nextLine() {
    return firstLine + lineEnds;
  }
}

package io.slidesql.calcite.internal.file.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.calcite.internal.file.cell.Texts;
import io.slidesql.calcite.internal.file.cell.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cells of delimited text. A quote opens a cell only at its start, spaces aside; inside,
 * two quotes stand for one. Spaces around a cell are no part of it.
 */
final class CsvScanner {
  private final byte delimiter;
  private final long delimiters;
  private final boolean quotes;
  private final byte @Nullable [] missing;

  private byte[] bytes = {};
  private int length;
  private byte[] unescaped = {};

  private byte[] cell = {};
  private int from;
  private int to;
  private boolean quoted;
  private int lineEnds;
  private @Nullable String fault;

  CsvScanner(char delimiter, ReadOptions options) {
    this.delimiter = (byte) delimiter;
    this.delimiters = Words.repeat(delimiter);
    this.quotes = options.quotes();
    this.missing = options.missing() == null ? null : options.missing().getBytes(UTF_8);
  }

  void start(Chunk chunk) {
    bytes = chunk.bytes();
    length = chunk.length();
    lineEnds = 0;
    fault = null;
  }

  /** Scans the cell at {@code start}, and returns the position of the delimiter or line end. */
  int scan(int start) {
    int first = start;
    while (isPadding(bytes[first])) {
      first++;
    }
    cell = bytes;
    quoted = quotes && bytes[first] == '"';
    int end;
    if (quoted) {
      end = scanQuoted(first + 1);
    } else {
      end = cellEnd(first);
      from = first;
      to = end;
      while (to > first && isPadding(bytes[to - 1])) {
        to--;
      }
    }
    if (missing != null && Arrays.equals(cell, from, to, missing, 0, missing.length)) {
      to = from;
      quoted = false;
    }
    return end;
  }

  private boolean isPadding(byte character) {
    return (character == ' ' || character == '\t') && character != delimiter;
  }

  private int cellEnd(int start) {
    for (int at = start; ; at += 8) {
      long word = Words.at(bytes, at);
      long marks =
          Words.firstMatch(word, delimiters)
              | Words.firstMatch(word, Words.repeat('\n'))
              | Words.firstMatch(word, Words.repeat('\r'));
      if (marks != 0) {
        return at + Words.first(marks);
      }
    }
  }

  private int scanQuoted(int start) {
    from = start;
    to = closingQuote(bytes, start, length);
    if (Chunk.hasLineEnd(bytes, start, to)) {
      lineEnds += Chunk.lineEnds(bytes, start, to);
    }
    if (to == length) {
      fault = "a quote is never closed (if quotes are plain text here, add quote=none)";
      return length;
    }
    int end = to + 1;
    while (isPadding(bytes[end])) {
      end++;
    }
    if (Words.find(bytes, from, to, '"') < to) {
      unescape();
    }
    if (bytes[end] == delimiter || Chunk.isLineEnd(bytes[end])) {
      return end;
    }
    end = cellEnd(end);
    fault =
        "text follows the closing quote in "
            + Texts.quote(Texts.glance(bytes, start - 1, end))
            + " (if quotes are plain text here, add quote=none)";
    return end;
  }

  private static int closingQuote(byte[] bytes, int start, int length) {
    int at = Words.find(bytes, start, length, '"');
    while (at + 1 < length && bytes[at + 1] == '"') {
      at = Words.find(bytes, at + 2, length, '"');
    }
    return at;
  }

  private void unescape() {
    if (unescaped.length < to - from + Chunk.ROOM) {
      unescaped = new byte[to - from + Chunk.ROOM];
    }
    int size = 0;
    for (int at = from; at < to; at += bytes[at] == '"' ? 2 : 1) {
      unescaped[size++] = bytes[at];
    }
    unescaped[size] = '"';
    cell = unescaped;
    from = 0;
    to = size;
  }

  /** Returns the position after the last line end that is outside quotes, or 0. */
  int lastBoundary(byte[] text, int size) {
    int boundary = 0;
    int outside = 0;
    int quote = quotes && Words.contains(text, size, '"') ? Words.find(text, 0, size, '"') : size;
    while (quote < size) {
      if (opensCell(text, quote)) {
        boundary = Math.max(boundary, Chunk.afterLastLineEnd(text, outside, quote));
        quote = closingQuote(text, quote + 1, size);
        outside = quote + 1;
      }
      quote = Words.find(text, quote + 1, size, '"');
    }
    return Math.max(boundary, Chunk.afterLastLineEnd(text, outside, size));
  }

  private boolean opensCell(byte[] text, int quote) {
    int at = quote;
    while (at > 0 && isPadding(text[at - 1])) {
      at--;
    }
    return at == 0 || text[at - 1] == delimiter || Chunk.isLineEnd(text[at - 1]);
  }

  /** Returns the array that holds the last cell's text. */
  byte[] cell() {
    return cell;
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  boolean quoted() {
    return quoted;
  }

  String text() {
    return Texts.glance(cell, from, to);
  }

  /** Returns how many line ends were inside quotes since the last call. */
  int takeLineEnds() {
    int count = lineEnds;
    lineEnds = 0;
    return count;
  }

  /** Returns what was wrong with the quotes since the last call, if anything. */
  @Nullable String takeFault() {
    String found = fault;
    fault = null;
    return found;
  }
}

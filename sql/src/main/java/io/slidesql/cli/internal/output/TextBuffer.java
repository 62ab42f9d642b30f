package io.slidesql.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.Arrays;

/** Text in UTF-8, with the one spelling of numbers and times that every format uses. */
final class TextBuffer {
  private static final long DAY = 86_400_000;
  private static final int MILLION = 1_000_000;
  private static final double EXACT_WHOLE = 0x1p53;

  private byte[] bytes = new byte[256];
  private int size;
  private long lastDay = Long.MIN_VALUE;
  private byte[] lastDate = {};

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
    }
  }

  /** Appends an ASCII character. */
  TextBuffer append(char character) {
    reserve(1);
    bytes[size++] = (byte) character;
    return this;
  }

  TextBuffer append(String text) {
    return append(text.getBytes(UTF_8));
  }

  TextBuffer append(byte[] text) {
    reserve(text.length);
    System.arraycopy(text, 0, bytes, size, text.length);
    size += text.length;
    return this;
  }

  TextBuffer repeat(char character, int count) {
    if (count > 0) {
      reserve(count);
      Arrays.fill(bytes, size, size + count, (byte) character);
      size += count;
    }
    return this;
  }

  void appendLong(long value) {
    reserve(20);
    size = NumberOutput.outputLong(value, bytes, size);
  }

  /**
   * Appends the fewest digits that read back as the same double. A whole number has no fraction, so
   * that it looks the same from a pipe, where it is a DOUBLE, as from a file.
   */
  void appendDouble(double value) {
    double magnitude = Math.abs(value);
    if (value == Math.rint(value) && magnitude <= EXACT_WHOLE && Double.compare(value, -0.0) != 0) {
      appendLong((long) value);
      return;
    }
    double millionths = Math.rint(magnitude * MILLION);
    if (millionths > 0 && millionths < 1e15 && millionths / MILLION == magnitude) {
      appendMillionths(value < 0, (long) millionths);
      return;
    }
    String text = NumberOutput.toString(value, true);
    boolean scientific = magnitude >= 1e7 || magnitude < 1e-3;
    if (scientific && magnitude >= 1e-6 && magnitude < EXACT_WHOLE) {
      appendWithoutExponent(text);
    } else {
      append(text);
    }
  }

  /** Most measurements have few places, and no other decimal of 15 digits is the same double. */
  private void appendMillionths(boolean negative, long millionths) {
    repeat('-', negative ? 1 : 0).appendLong(millionths / MILLION);
    int point = size;
    appendLong(MILLION + millionths % MILLION);
    bytes[point] = '.';
    while (bytes[size - 1] == '0') {
      size--;
    }
  }

  private void appendWithoutExponent(String scientific) {
    int mark = scientific.indexOf('E');
    int exponent = Integer.parseInt(scientific, mark + 1, scientific.length(), 10);
    int end = scientific.charAt(mark - 1) == '0' ? mark - 1 : mark;
    int at = 0;
    if (scientific.charAt(0) == '-') {
      append(scientific.charAt(at++));
    }
    if (exponent < 0) {
      append('0').append('.').repeat('0', -exponent - 1);
    }
    for (; at < end; at++) {
      if (scientific.charAt(at) != '.') {
        append(scientific.charAt(at));
        if (exponent-- == 0) {
          append('.');
        }
      }
    }
  }

  void appendDate(long day) {
    if (day != lastDay) {
      lastDate = LocalDate.ofEpochDay(day).toString().getBytes(UTF_8);
      lastDay = day;
    }
    append(lastDate);
  }

  /** Appends a date and a time of day, with milliseconds if it has any. */
  void appendTimestamp(long millis) {
    appendDate(Math.floorDiv(millis, DAY));
    int clock = (int) Math.floorMod(millis, DAY);
    reserve(13);
    appendPart(' ', clock / 3_600_000);
    appendPart(':', clock / 60_000 % 60);
    appendPart(':', clock / 1000 % 60);
    if (clock % 1000 != 0) {
      appendPart('.', clock % 1000 / 10);
      bytes[size++] = (byte) ('0' + clock % 10);
    }
  }

  private void appendPart(char before, int twoDigits) {
    bytes[size++] = (byte) before;
    bytes[size++] = (byte) ('0' + twoDigits / 10);
    bytes[size++] = (byte) ('0' + twoDigits % 10);
  }

  int size() {
    return size;
  }

  /** Returns the text, and empties the buffer. */
  String take() {
    String text = new String(bytes, 0, size, UTF_8);
    size = 0;
    return text;
  }

  /** Writes the first {@code count} bytes, and empties the buffer even if that fails. */
  void drainTo(OutputStream out, int count) throws IOException {
    size = 0;
    out.write(bytes, 0, count);
  }
}

package io.slidesql.calcite.internal.file.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;

/** Turns a cell's bytes into text, and text into something fit for a message. */
public final class Texts {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "null", "none", "nat", "\\n");
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final int SHOWN_LENGTH = 60;

  private Texts() {}

  /**
   * Decodes UTF-8. Bytes that are not UTF-8 are taken as windows-1252, if they look like a Western
   * language in it.
   */
  public static String decode(byte[] bytes, int from, int to, Notices notices) {
    if (Words.isAscii(bytes, from, to)) {
      return new String(bytes, from, to - from, ISO_8859_1);
    }
    String text = new String(bytes, from, to - from, UTF_8);
    return text.indexOf('\uFFFD') < 0 ? text : repair(bytes, from, to, notices);
  }

  /**
   * Joins separate accents to their letters, so that a name equals what people type for it. Text
   * without them is left alone, though NFC would also swap some Chinese and Indic letters.
   */
  public static String compose(String text) {
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    return composed.codePointCount(0, composed.length()) < text.codePointCount(0, text.length())
        ? composed
        : text;
  }

  private static String repair(byte[] bytes, int from, int to, Notices notices) {
    CharsetDecoder utf8 = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    boolean repaired = false;
    while (utf8.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
      repaired = true;
    }
    String text = out.flip().toString();
    if (repaired) {
      if (!looksWestern(text)) {
        throw BadCell.unclear(
            "is not UTF-8",
            "Name the file's code page, as in encoding=windows-1251, encoding=gbk or"
                + " encoding=shift_jis");
      }
      notices.add(Notices.Kind.CODE_PAGE, () -> quote(text));
    }
    return text;
  }

  /** Other scripts have whole words outside ASCII, where Western text has a letter or two. */
  private static boolean looksWestern(String text) {
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      run = text.charAt(i) < 0x80 ? 0 : run + 1;
      if (run > 3 || text.charAt(i) == '\uFFFD' || (run > 0 && isOtherScript(text.charAt(i)))) {
        return false;
      }
    }
    return true;
  }

  /** Some bytes of a double-byte code page happen to be UTF-8, for letters from anywhere. */
  private static boolean isOtherScript(char character) {
    return character > 0x17F && !WINDOWS_1252.newEncoder().canEncode(character);
  }

  /** Decodes bytes whose text is only to be looked at or shown, and so never refuses. */
  public static String glance(byte[] bytes, int from, int to) {
    try {
      return decode(bytes, from, to, new Notices());
    } catch (BadCell unknownCodePage) {
      return new String(bytes, from, to - from, UTF_8);
    }
  }

  /** Removes white space, no-break spaces included, from both ends. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }

  /** Returns whether trimmed text stands for a missing value, in a column that is not text. */
  static boolean isMissing(String text) {
    return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Returns whether trimmed text reads as a number or a date, as a column's name rarely does. */
  public static boolean isValue(String text) {
    return hasDigit(text)
        && (DecimalMark.withPoint(text) != null
            || DecimalMark.withComma(text) != null
            || SpelledTime.read(text, DateOrder.DMY) != null
            || SpelledTime.read(text, DateOrder.MDY) != null);
  }

  static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the start of some text, in quotes and on one line. */
  public static String quote(String text) {
    String start = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text;
    return "'" + start.replace("\n", "\\n").replace("\r", "\\r") + "'";
  }
}

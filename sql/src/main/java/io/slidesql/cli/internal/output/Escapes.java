package io.slidesql.cli.internal.output;

import java.util.regex.Pattern;
import org.jline.utils.WCWidth;

/** Keeps text from being taken as anything but text. */
public final class Escapes {
  private static final Pattern NUMBER = Pattern.compile("[+-]\\d[\\d.]*+([eE][+-]?\\d++)?");

  private Escapes() {}

  /** Returns whether a character could move the cursor, start a command or reorder the line. */
  static boolean isControl(char c) {
    return c < 0x20
        || (c >= 0x7F && c <= 0x9F)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Spells out control characters. */
  public static String visible(String text) {
    int plain = 0;
    while (plain < text.length() && !isControl(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      appendVisible(shown, text.charAt(i));
    }
    return shown.toString();
  }

  private static void appendVisible(StringBuilder shown, char c) {
    switch (c) {
      case '\n' -> shown.append("\\n");
      case '\r' -> shown.append("\\r");
      case '\t' -> shown.append("\\t");
      default -> {
        if (isControl(c)) {
          shown.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
        } else {
          shown.append(c);
        }
      }
    }
  }

  /** Returns a JSON string, quotes included. */
  static String json(String text) {
    return '"' + visible(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Returns what shows as the given text in a cell of a Markdown table. */
  static String markdown(String text) {
    StringBuilder cell = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\\', '|', '*', '`', '[', ']', '~', '$' -> cell.append('\\').append(c);
        case '_' -> cell.append(isInsideWord(text, i) ? "_" : "\\_");
        case '<' -> cell.append("&lt;");
        case '>' -> cell.append("&gt;");
        case '&' -> cell.append("&amp;");
        case '\n' -> cell.append("<br>");
        case '\r' -> cell.append(text.startsWith("\n", i + 1) ? "" : "<br>");
        default -> appendVisible(cell, c);
      }
    }
    return cell.toString();
  }

  private static boolean isInsideWord(String text, int at) {
    return at > 0
        && at + 1 < text.length()
        && Character.isLetterOrDigit(text.charAt(at - 1))
        && Character.isLetterOrDigit(text.charAt(at + 1));
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  static String formula(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) <= ' ') {
      first++;
    }
    boolean starts = first < text.length() && "=+-@＝＋－＠".indexOf(text.charAt(first)) >= 0;
    boolean hidden = text.startsWith("\t") || text.startsWith("\r");
    return (starts || hidden) && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  /** Returns how many columns of a terminal some text without control characters takes. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      width += c < 0x7F ? 1 : Math.max(0, WCWidth.wcwidth(c));
      i += Character.charCount(c);
    }
    return width;
  }
}

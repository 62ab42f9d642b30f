package io.slidesql.calcite.internal.file.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What is known of how a column marks fractions and thousands. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** Nothing, but 1.234 is taken at face value. */
  LIKELY_POINT,
  /** Nothing, in a file where 1.234 may well mean 1234. */
  UNKNOWN;

  private static final int MAX_LENGTH = 1100;
  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");
  private static final Pattern IP_ADDRESS = Pattern.compile("[12]?\\d?\\d(\\.[012]\\d\\d){3}");

  private static Pattern spelling(String point, String group) {
    String thousands = "[1-9]\\d{0,2}(?<group>[" + group + " '’])\\d{3}(?:\\k<group>\\d{3}){0,6}";
    String lakhs = "[1-9]\\d?(?:,\\d\\d){1,6},\\d{3}";
    return Pattern.compile(
        "(?<sign>[+-]?)(?="
            + point
            + "?\\d)(?<whole>\\d*+|"
            + thousands
            + "|"
            + lakhs
            + ")(?:"
            + point
            + "(?<fraction>\\d*+))?(?<exponent>[eE][+-]?\\d{1,4})?");
  }

  /** Returns the number as Java spells it, or refuses text that is no number or could be two. */
  String normalize(String text) {
    String point = this == COMMA ? null : withPoint(text);
    String comma = this == POINT ? null : withComma(text);
    if (point == null) {
      if (comma == null) {
        throw BadCell.invalid("is not a number");
      }
      return comma;
    }
    if (comma == null || comma.equals(point) || (this == LIKELY_POINT && text.contains("."))) {
      return point;
    }
    throw BadCell.unclear(
        "could be " + point + " or " + comma,
        "Add decimal=point for " + point + ", or decimal=comma for " + comma);
  }

  static @Nullable String withPoint(String text) {
    return read(text, WITH_POINT);
  }

  static @Nullable String withComma(String text) {
    return IP_ADDRESS.matcher(text).matches() ? null : read(text, WITH_COMMA);
  }

  private static @Nullable String read(String text, Pattern spelling) {
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    Matcher number = spelling.matcher(withSignFirst(toAscii(text)));
    if (!number.matches()) {
      return nonFinite(text);
    }
    StringBuilder plain = new StringBuilder(number.group("sign"));
    number.group("whole").chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
    if (number.group("fraction") != null) {
      plain.append('.').append(number.group("fraction"));
    }
    if (number.group("exponent") != null) {
      plain.append(number.group("exponent"));
    }
    return plain.toString();
  }

  /** Rewrites the negative numbers of accountants: (1.5) and 1.5-. */
  private static String withSignFirst(String text) {
    if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1);
    }
    return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
  }

  /** Replaces wide digits, no-break spaces and the typographic minus; not powers, as in 10². */
  private static String toAscii(String text) {
    boolean plain = true;
    for (int i = 0; i < text.length(); i++) {
      if (Character.getType(text.charAt(i)) == Character.OTHER_NUMBER) {
        return text;
      }
      plain &= text.charAt(i) < 0x80;
    }
    return plain ? text : Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
  }

  static @Nullable String nonFinite(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan" -> "NaN";
      case "inf", "+inf", "infinity", "+infinity", "∞" -> "Infinity";
      case "-inf", "-infinity", "-∞" -> "-Infinity";
      default -> null;
    };
  }
}

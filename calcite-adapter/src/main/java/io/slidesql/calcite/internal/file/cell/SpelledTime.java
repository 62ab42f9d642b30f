package io.slidesql.calcite.internal.file.cell;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date or time as people and spreadsheets spell it.
 *
 * @param cut whether a part of a millisecond was cut off
 */
record SpelledTime(long millis, boolean hasClock, boolean cut) {
  private static final int MAX_LENGTH = 64;
  private static final Pattern NUMERIC =
      pattern("(?<a>\\d{1,4})(?<mark>[-/.]) ?(?<b>\\d\\d?)\\k<mark> ?(?<c>\\d{1,4})");
  private static final Pattern DAY_THEN_NAME =
      pattern("(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(?<month>[a-z]{3,9})\\.?,?[-/ ]?" + year());
  private static final Pattern NAME_THEN_DAY =
      pattern("(?<month>[a-z]{3,9})\\.?[-/ ](?<day>\\d\\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])" + year());
  private static final Pattern COMPACT =
      Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)");

  private static String year() {
    return "(?<year>\\d{4}|\\d\\d)";
  }

  private static Pattern pattern(String date) {
    String weekday = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?";
    String clock =
        "(?:,? +|t)(?<hour>\\d\\d?):(?<minute>\\d\\d)"
            + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?(?: ?(?<half>[ap])\\.?m\\.?)?";
    String zone = " ?(?:z|utc|gmt)?(?:(?<sign>[+-])(?<hours>\\d\\d?):?(?<minutes>[0-5]\\d)?)?";
    return Pattern.compile(weekday + date + "(?:" + clock + zone + ")?", Pattern.CASE_INSENSITIVE);
  }

  /** Reads a time, or refuses text that is none or that could be two. */
  static SpelledTime parse(String text, DateOrder order) {
    SpelledTime time = read(text, order == DateOrder.UNKNOWN ? DateOrder.DMY : order);
    SpelledTime other = order == DateOrder.UNKNOWN ? read(text, DateOrder.MDY) : null;
    if (time == null) {
      if (other == null) {
        throw BadCell.invalid("is not a date or a time");
      }
      return other;
    }
    if (other == null || other.equals(time) || isDotted(text)) {
      return time;
    }
    throw BadCell.unclear(
        "could have the day or the month first", "Add dates=dmy or dates=mdy to say which");
  }

  /** Nobody who writes 03.04.2026 means March. */
  private static boolean isDotted(String text) {
    Matcher date = NUMERIC.matcher(text);
    return date.matches() && date.group("mark").equals(".");
  }

  /** Reads a time whose date, if its form leaves a doubt, is in the given order. */
  static @Nullable SpelledTime read(String cell, DateOrder order) {
    if (cell.length() > MAX_LENGTH) {
      return null;
    }
    String text = cell.replace('\u202F', ' ').replace('\u00A0', ' ');
    Matcher time = NUMERIC.matcher(text);
    if (time.matches()) {
      return numeric(time, order);
    }
    if (time.usePattern(DAY_THEN_NAME).matches() || time.usePattern(NAME_THEN_DAY).matches()) {
      return of(time, time.group("year"), month(time.group("month")), number(time, "day"));
    }
    return time.usePattern(COMPACT).lookingAt()
        ? read(time.replaceFirst("$1-$2-$3T$4:$5:$6"), order)
        : null;
  }

  private static @Nullable SpelledTime numeric(Matcher time, DateOrder order) {
    String a = time.group("a");
    String c = time.group("c");
    if (a.length() == 4 || order == DateOrder.YMD) {
      return c.length() > 2 ? null : of(time, a, number(time, "b"), number(time, "c"));
    }
    boolean versionNumber =
        time.group("mark").equals(".")
            && a.length() + time.group("b").length() + c.length() < 6
            && time.group("hour") == null;
    if (a.length() > 2 || versionNumber) {
      return null;
    }
    return order == DateOrder.MDY
        ? of(time, c, number(time, "a"), number(time, "b"))
        : of(time, c, number(time, "b"), number(time, "a"));
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(name.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static @Nullable SpelledTime of(Matcher time, String yearDigits, int month, int day) {
    int year = Integer.parseInt(yearDigits);
    if (yearDigits.length() == 2) {
      year += year < 69 ? 2000 : 1900;
    }
    if (yearDigits.length() % 2 == 1 || !PlainTime.isDate(year, month, day)) {
      return null;
    }
    long midnight = LocalDate.of(year, month, day).toEpochDay() * MILLIS_PER_DAY;
    return time.group("hour") == null
        ? new SpelledTime(midnight, false, false)
        : withClock(time, midnight);
  }

  private static @Nullable SpelledTime withClock(Matcher time, long midnight) {
    int hour = number(time, "hour");
    int minute = number(time, "minute");
    int second = number(time, "second");
    String half = time.group("half");
    if (half != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    boolean endOfDay = hour == 24 && minute == 0 && second == 0;
    if ((hour > 23 && !endOfDay) || minute > 59 || second > 60 || number(time, "hours") > 23) {
      return null;
    }
    int offset = number(time, "hours") * 60 + number(time, "minutes");
    long minutes = hour * 60L + minute + ("-".equals(time.group("sign")) ? offset : -offset);
    String fraction = (time.group("fraction") == null ? "" : time.group("fraction")) + "000";
    return new SpelledTime(
        midnight + (minutes * 60 + second) * 1000 + Integer.parseInt(fraction, 0, 3, 10),
        true,
        fraction.chars().skip(3).anyMatch(digit -> digit != '0'));
  }

  private static int number(Matcher time, String group) {
    String digits = time.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}

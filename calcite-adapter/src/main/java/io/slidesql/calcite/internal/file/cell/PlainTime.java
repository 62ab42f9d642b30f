package io.slidesql.calcite.internal.file.cell;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/** Scans an ISO date, or date and time, as programs write it, without allocating. */
final class PlainTime {

  // Rows in time order mostly share their date with the row before.
  private long lastYearAndMonth;
  private int lastDayOfMonth = -1;
  private long lastMidnight;

  private long millis;
  private boolean hasClock;
  private boolean cut;

  /** Returns the position after the time at {@code start}, or -1 if there is none. */
  int scan(byte[] bytes, int start) {
    long yearAndMonth = Words.at(bytes, start);
    int day = twoDigits(bytes, start + 8);
    if (day < 0) {
      return -1;
    }
    if (yearAndMonth != lastYearAndMonth || day != lastDayOfMonth) {
      if (!scanDate(bytes, start, day)) {
        return -1;
      }
      lastYearAndMonth = yearAndMonth;
      lastDayOfMonth = day;
    }
    millis = lastMidnight;
    cut = false;
    hasClock = bytes[start + 10] == ' ' || bytes[start + 10] == 'T';
    return hasClock ? scanClock(bytes, start + 11) : start + 10;
  }

  private boolean scanDate(byte[] bytes, int at, int day) {
    int century = twoDigits(bytes, at);
    int year = twoDigits(bytes, at + 2);
    int month = twoDigits(bytes, at + 5);
    if ((century | year) < 0 || bytes[at + 4] != '-' || bytes[at + 7] != '-') {
      return false;
    }
    year += 100 * century;
    if (!isDate(year, month, day)) {
      return false;
    }
    lastMidnight = LocalDate.of(year, month, day).toEpochDay() * MILLIS_PER_DAY;
    return true;
  }

  static boolean isDate(int year, int month, int day) {
    return year > 0
        && month >= 1
        && month <= 12
        && day >= 1
        && day <= Month.of(month).length(Year.isLeap(year));
  }

  private int scanClock(byte[] bytes, int from) {
    int minutes = hoursAndMinutes(bytes, from);
    int seconds = bytes[from + 5] == ':' ? twoDigits(bytes, from + 6) : -1;
    if (minutes < 0 || seconds < 0 || seconds > 59) {
      return -1;
    }
    millis += (minutes * 60L + seconds) * 1000;
    boolean fraction = bytes[from + 8] == '.' && bytes[from + 9] >= '0' && bytes[from + 9] <= '9';
    int at = fraction ? scanFraction(bytes, from + 9) : from + 8;
    if (bytes[at] == '+' || bytes[at] == '-') {
      int offset = hoursAndMinutes(bytes, at + 1);
      millis += (bytes[at] == '+' ? -60_000L : 60_000L) * offset;
      return offset < 0 ? -1 : at + 6;
    }
    return bytes[at] == 'Z' ? at + 1 : at;
  }

  private int scanFraction(byte[] bytes, int from) {
    int at = from;
    for (int unit = 100; bytes[at] >= '0' && bytes[at] <= '9'; unit /= 10, at++) {
      millis += (long) unit * (bytes[at] - '0');
      cut |= unit == 0 && bytes[at] != '0';
    }
    return at;
  }

  private static int hoursAndMinutes(byte[] bytes, int at) {
    int hours = twoDigits(bytes, at);
    int minutes = twoDigits(bytes, at + 3);
    boolean valid = (hours | minutes) >= 0 && hours < 24 && minutes < 60 && bytes[at + 2] == ':';
    return valid ? hours * 60 + minutes : -1;
  }

  private static int twoDigits(byte[] bytes, int at) {
    int tens = bytes[at] - '0';
    int ones = bytes[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : tens * 10 + ones;
  }

  long millis() {
    return millis;
  }

  boolean hasClock() {
    return hasClock;
  }

  /** Returns whether the time had a part of a millisecond, which was cut off. */
  boolean wasCut() {
    return cut;
  }
}

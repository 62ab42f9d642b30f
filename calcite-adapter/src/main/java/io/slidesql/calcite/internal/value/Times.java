package io.slidesql.calcite.internal.value;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;

/**
 * Reads times. As in JDBC parameters, a {@link Long} is a timestamp in milliseconds, and an {@link
 * Integer} a date in days or a time of day in milliseconds.
 */
final class Times {
  private static final int NANOS_PER_MILLI = 1_000_000;

  private static final long EARLIEST = LocalDate.of(1, 1, 1).toEpochDay() * MILLIS_PER_DAY;
  private static final long END = LocalDate.of(10_000, 1, 1).toEpochDay() * MILLIS_PER_DAY;

  private Times() {}

  static long timestamp(Object value) {
    return inRange(value instanceof Long millis ? millis : millis(value));
  }

  static int date(Object value) {
    long millis = inRange(value instanceof Integer days ? days * MILLIS_PER_DAY : millis(value));
    if (millis % MILLIS_PER_DAY != 0) {
      throw new Unfit("has a time of day; CAST it to DATE first");
    }
    return (int) (millis / MILLIS_PER_DAY);
  }

  static int time(Object value) {
    if (value instanceof Integer millis && millis >= 0 && millis < MILLIS_PER_DAY) {
      return millis;
    }
    try {
      LocalTime time =
          value instanceof LocalTime given ? given : LocalTime.parse(value.toString().strip());
      checkWholeMillis(time);
      return time.get(ChronoField.MILLI_OF_DAY);
    } catch (DateTimeException e) {
      throw new Unfit("is not a time such as '13:45:00'", e);
    }
  }

  static String format(TemporalAccessor time) {
    if (time instanceof LocalDateTime both) {
      return both.toLocalDate() + " " + format(both.toLocalTime());
    }
    return time instanceof LocalTime ? DateTimeFormatter.ISO_TIME.format(time) : time.toString();
  }

  private static long millis(Object value) {
    try {
      Instant instant = instant(value instanceof String text ? parse(text.strip()) : value);
      checkWholeMillis(instant);
      return instant.toEpochMilli();
    } catch (DateTimeException | ArithmeticException e) {
      throw new Unfit("is not a date or a time such as '2026-01-31 13:45:00'", e);
    }
  }

  private static TemporalAccessor parse(String text) {
    String iso = text.replace(' ', 'T');
    return iso.indexOf('T') < 0
        ? LocalDate.parse(iso)
        : DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, OffsetDateTime::from, LocalDateTime::from);
  }

  private static Instant instant(Object value) {
    if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC);
    }
    if (value instanceof LocalDate date) {
      return date.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    if (value instanceof TemporalAccessor zoned) {
      return Instant.from(zoned);
    }
    throw new DateTimeException("not a time");
  }

  private static void checkWholeMillis(TemporalAccessor time) {
    if (time.get(ChronoField.NANO_OF_SECOND) % NANOS_PER_MILLI != 0) {
      throw new Unfit("is finer than a millisecond");
    }
  }

  private static long inRange(long millis) {
    if (millis < EARLIEST || millis >= END) {
      throw new Unfit("is outside the years 1 to 9999");
    }
    return millis;
  }
}

package io.slidesql.h2;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.FunctionException;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.concurrent.TimeUnit;
import org.h2.api.Interval;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/** Turns H2's types and values into the catalogue's, and the catalogue's errors into H2's. */
final class H2Values {
  private static final String INVALID_PARAMETER_VALUE = "22023";

  private H2Values() {}

  /** Returns the type of an expression. H2 does not say what an array holds. */
  static ArgumentType typeOfCode(int code) {
    if (code == Value.NULL || code == Value.UNKNOWN) {
      return ArgumentType.UNKNOWN;
    } else if (DataType.isNumericType(code)) {
      return ArgumentType.NUMBER;
    } else if (DataType.isCharacterStringType(code) || code == Value.JSON || code == Value.ENUM) {
      return ArgumentType.TEXT;
    } else if (DataType.isBinaryStringType(code)) {
      return ArgumentType.BYTES;
    } else if (DataType.isDateTimeType(code)) {
      return ArgumentType.TIME;
    } else if (DataType.isYearMonthIntervalType(code)) {
      return ArgumentType.MONTH_INTERVAL;
    } else if (DataType.isIntervalType(code)) {
      return ArgumentType.INTERVAL;
    }
    return switch (code) {
      case Value.BOOLEAN -> ArgumentType.BOOLEAN;
      case Value.ARRAY -> ArgumentType.NUMBER_ARRAY;
      case Value.ROW, Value.JAVA_OBJECT -> ArgumentType.COMPOSITE;
      default -> ArgumentType.OTHER;
    };
  }

  /** Returns the type of a value that H2 has made a Java object of. */
  static ArgumentType typeOf(@Nullable Object value) {
    if (value == null) {
      return ArgumentType.UNKNOWN;
    } else if (value instanceof Number) {
      return ArgumentType.NUMBER;
    } else if (value instanceof String || value instanceof Clob) {
      return ArgumentType.TEXT;
    } else if (value instanceof Object[] elements) {
      return holdsNumbers(elements) ? ArgumentType.NUMBER_ARRAY : ArgumentType.OTHER_ARRAY;
    } else if (value instanceof byte[] || value instanceof Blob) {
      return ArgumentType.BYTES;
    } else if (value instanceof Temporal) {
      return ArgumentType.TIME;
    } else if (value instanceof Interval interval) {
      return interval.getQualifier().isYearMonth()
          ? ArgumentType.MONTH_INTERVAL
          : ArgumentType.INTERVAL;
    }
    return value instanceof Boolean ? ArgumentType.BOOLEAN : ArgumentType.OTHER;
  }

  /** Returns a value in the form that {@link ArgumentType} describes. */
  static @Nullable Object convert(@Nullable Object value) throws SQLException {
    if (value == null) {
      return null;
    }
    return switch (typeOf(value)) {
      case NUMBER, BOOLEAN, OTHER_ARRAY, COMPOSITE, UNKNOWN -> value;
      case NUMBER_ARRAY -> coordinates((Object[]) value);
      case TEXT -> value instanceof Clob text ? text.getSubString(1, (int) text.length()) : value;
      case BYTES -> value instanceof Blob bytes ? bytes.getBytes(1, (int) bytes.length()) : value;
      case TIME -> micros(instant((Temporal) value));
      case INTERVAL -> duration((Interval) value);
      case MONTH_INTERVAL, OTHER -> value.toString();
    };
  }

  /** H2 passes an SQLException on as it is, and calls anything else a general error. */
  static SQLException error(FunctionException e) {
    return new SQLDataException(e.getMessage(), INVALID_PARAMETER_VALUE, e);
  }

  private static boolean holdsNumbers(Object[] elements) {
    for (Object element : elements) {
      if (element != null && !(element instanceof Number)) {
        return false;
      }
    }
    return true;
  }

  private static double[] coordinates(Object[] elements) {
    double[] point = new double[elements.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = elements[i] instanceof Number number ? number.doubleValue() : Double.NaN;
    }
    return point;
  }

  /** Reads a time without a zone as UTC, so that no answer depends on the session's zone. */
  private static Instant instant(Temporal time) {
    if (time instanceof LocalDateTime timestamp) {
      return timestamp.toInstant(ZoneOffset.UTC);
    } else if (time instanceof LocalDate date) {
      return date.atStartOfDay().toInstant(ZoneOffset.UTC);
    } else if (time instanceof LocalTime timeOfDay) {
      return timeOfDay.atDate(LocalDate.EPOCH).toInstant(ZoneOffset.UTC);
    } else if (time instanceof OffsetTime timeOfDay) {
      return timeOfDay.atDate(LocalDate.EPOCH).toInstant();
    }
    return ((OffsetDateTime) time).toInstant();
  }

  private static long micros(Instant time) {
    long seconds = time.getEpochSecond();
    if (Math.abs(seconds) >= TimeUnit.MICROSECONDS.toSeconds(Long.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "a time must be within 292,000 years of 1970, but is " + time);
    }
    return TimeUnit.SECONDS.toMicros(seconds) + TimeUnit.NANOSECONDS.toMicros(time.getNano());
  }

  private static Duration duration(Interval interval) {
    try {
      return Duration.ofDays(interval.getDays())
          .plusHours(interval.getHours())
          .plusMinutes(interval.getMinutes())
          .plusSeconds(interval.getSeconds())
          .plusNanos(interval.getNanosOfSecond());
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException("the interval is too long: " + interval, e);
    }
  }
}

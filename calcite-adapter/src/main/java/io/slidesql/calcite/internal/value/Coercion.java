package io.slidesql.calcite.internal.value;

import com.google.common.base.Splitter;
import io.slidesql.calcite.internal.source.Field;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.linq4j.tree.Primitive;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Gives a value the internal form of a column's type, or says why that would change it. */
public final class Coercion {
  private static final int SHOWN_CHARACTERS = 60;
  private static final int LONG_DIGITS = 19;

  private Coercion() {}

  /**
   * Converts a value.
   *
   * @throws IllegalArgumentException with a message that shows the value
   */
  public static @Nullable Object fit(@Nullable Object value, Field column) {
    if (value == null) {
      return null;
    }
    try {
      return switch (column.type()) {
        case DOUBLE, FLOAT -> value instanceof Double ? value : approximate(value);
        case REAL -> single(value);
        case BIGINT -> whole(value, Long.MIN_VALUE, Long.MAX_VALUE);
        case INTEGER -> (int) whole(value, Integer.MIN_VALUE, Integer.MAX_VALUE);
        case SMALLINT -> (short) whole(value, Short.MIN_VALUE, Short.MAX_VALUE);
        case TINYINT -> (byte) whole(value, Byte.MIN_VALUE, Byte.MAX_VALUE);
        case DECIMAL -> decimal(value, column);
        case BOOLEAN -> truth(value);
        case CHAR, VARCHAR -> text(value, column.precision());
        case BINARY, VARBINARY -> bytes(value, column.precision());
        case TIMESTAMP -> Times.timestamp(value);
        case DATE -> Times.date(value);
        case TIME -> Times.time(value);
        case ARRAY -> point(value);
        default -> value;
      };
    } catch (Unfit e) {
      throw new IllegalArgumentException(show(value) + " " + e.getMessage(), e);
    }
  }

  /** Turns a query's value into one that shows its type, where the internal form does not. */
  public static @Nullable Object typed(@Nullable Object value, SqlTypeName type, Field column) {
    if (type == column.type() || !(value instanceof Number number)) {
      return value;
    }
    return switch (type) {
      case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          LocalDateTime.ofInstant(Instant.ofEpochMilli(number.longValue()), ZoneOffset.UTC);
      case DATE -> LocalDate.ofEpochDay(number.longValue());
      case TIME -> LocalTime.MIDNIGHT.plus(number.longValue(), ChronoUnit.MILLIS);
      case BIGINT, INTEGER -> BigDecimal.valueOf(number.longValue());
      default -> SqlTypeName.NUMERIC_TYPES.contains(type) ? value : type;
    };
  }

  /** Returns the column's type as SQL spells it. */
  public static String describe(Field column) {
    return switch (column.type()) {
      case ARRAY -> "DOUBLE ARRAY";
      case DECIMAL -> "DECIMAL(%d, %d)".formatted(column.precision(), column.scale());
      case VARCHAR, VARBINARY ->
          column.type() + (column.precision() < 0 ? "" : "(" + column.precision() + ")");
      default -> column.type().getName();
    };
  }

  private static Double approximate(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue();
    }
    if (value instanceof String text && text.strip().matches("NaN|[+-]?Infinity")) {
      return Double.valueOf(text);
    }
    double nearest = exact(value).doubleValue();
    if (Double.isInfinite(nearest)) {
      throw new Unfit("is out of range");
    }
    return nearest;
  }

  private static Float single(Object value) {
    double wide = approximate(value);
    if (Float.isInfinite((float) wide) && !Double.isInfinite(wide)) {
      throw new Unfit("is out of range");
    }
    return (float) wide;
  }

  private static BigDecimal exact(Object value) {
    if (value instanceof BigDecimal number) {
      return number;
    }
    if (value instanceof Number || value instanceof String) {
      try {
        return new BigDecimal(value.toString().strip());
      } catch (NumberFormatException e) {
        throw new Unfit("is not a number", e);
      }
    }
    throw new Unfit("is not a number");
  }

  private static long whole(Object value, long least, long most) {
    try {
      long number =
          value instanceof Long || value instanceof Integer
              ? ((Number) value).longValue()
              : scaled(exact(value), LONG_DIGITS, 0).longValueExact();
      if (number < least || number > most) {
        throw new Unfit("is out of range");
      }
      return number;
    } catch (ArithmeticException e) {
      throw new Unfit("is out of range", e);
    }
  }

  private static BigDecimal decimal(Object value, Field column) {
    return scaled(exact(value), column.precision(), Math.max(0, column.scale()));
  }

  /** Checks the digits first, since scaling a number such as 1e999999999 would take minutes. */
  private static BigDecimal scaled(BigDecimal number, int precision, int scale) {
    BigDecimal plain = number.stripTrailingZeros();
    if (plain.scale() > scale) {
      throw new Unfit(
          scale == 0
              ? "is not a whole number; ROUND it first"
              : "has more than " + scale + " digits after the point; ROUND it first");
    }
    if (plain.signum() != 0 && (long) plain.precision() - plain.scale() > precision - scale) {
      throw new Unfit("is out of range");
    }
    return plain.setScale(scale, RoundingMode.UNNECESSARY);
  }

  private static Boolean truth(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    return switch (value.toString().strip().toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw new Unfit("is neither true nor false");
    };
  }

  private static String text(Object value, int longest) {
    if (!(value instanceof String
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof TemporalAccessor)) {
      throw new Unfit("is not text");
    }
    String text = value instanceof TemporalAccessor time ? Times.format(time) : value.toString();
    int length = 0;
    for (int at = 0; at < text.length(); length++) {
      int character = text.codePointAt(at);
      if (character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE) {
        throw new Unfit("holds half of a surrogate pair");
      }
      at += Character.charCount(character);
    }
    if (longest >= 0 && length > longest) {
      throw new Unfit("is longer than " + longest + " characters");
    }
    return text;
  }

  private static ByteString bytes(Object value, int longest) {
    Object wrapped = value instanceof byte[] array ? new ByteString(array) : value;
    if (!(wrapped instanceof ByteString bytes)) {
      throw new Unfit("is not binary");
    }
    if (longest >= 0 && bytes.length() > longest) {
      throw new Unfit("is longer than " + longest + " bytes");
    }
    return bytes;
  }

  private static List<@Nullable Double> point(Object value) {
    List<@Nullable Double> point = new ArrayList<>();
    try {
      for (Object coordinate : elements(value)) {
        point.add(coordinate == null ? null : approximate(coordinate));
      }
    } catch (Unfit | SQLException e) {
      throw new Unfit("is not an array of numbers", e);
    }
    return point;
  }

  private static List<?> elements(Object value) throws SQLException {
    if (value instanceof List<?> list) {
      return list;
    }
    if (value instanceof java.sql.Array array) {
      return elements(array.getArray());
    }
    if (value instanceof String text && text.strip().matches("(?s)\\[.*]")) {
      String inside = text.substring(text.indexOf('[') + 1, text.lastIndexOf(']'));
      return inside.isBlank() ? List.of() : Splitter.on(',').splitToList(inside);
    }
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (value.getClass().isArray() && !(value instanceof byte[])) {
      return Primitive.asList(value);
    }
    throw new Unfit("is not an array");
  }

  private static String show(Object value) {
    String text = value.toString();
    String start =
        text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text;
    return value instanceof String ? "'" + start + "'" : start;
  }
}

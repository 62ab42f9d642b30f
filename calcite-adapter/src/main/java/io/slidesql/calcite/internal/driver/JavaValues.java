package io.slidesql.calcite.internal.driver;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Array;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** The objects that {@code setObject} takes. An instant is read as UTC. */
final class JavaValues {
  private JavaValues() {}

  static TypedValue typed(@Nullable Object value, Calendar calendar, Connection connection)
      throws SQLException {
    Instant instant = instantOf(value);
    if (instant != null) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_TIMESTAMP, instant.toEpochMilli());
    }
    if (value instanceof LocalDate date) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_DATE, Math.toIntExact(date.toEpochDay()));
    }
    if (value instanceof LocalTime time) {
      return TypedValue.ofSerial(Rep.JAVA_SQL_TIME, time.get(ChronoField.MILLI_OF_DAY));
    }
    if (value instanceof BigInteger whole) {
      return TypedValue.ofSerial(Rep.NUMBER, new BigDecimal(whole));
    }
    if (value instanceof Character character) {
      return TypedValue.ofSerial(Rep.STRING, character.toString());
    }
    if (value instanceof double[] point) {
      return typed(Arrays.stream(point).boxed().toArray(Double[]::new), calendar, connection);
    }
    if (value instanceof Double[] point) {
      return typed(connection.createArrayOf("DOUBLE", point), calendar, connection);
    }
    if (value instanceof Array array) {
      return TypedValue.ofJdbc(Rep.ARRAY, array, calendar);
    }
    if (value != null && List.of(Rep.OBJECT, Rep.MULTISET).contains(Rep.of(value.getClass()))) {
      throw new SQLException("a parameter cannot be a " + value.getClass().getName());
    }
    return TypedValue.ofJdbc(value, calendar);
  }

  private static @Nullable Instant instantOf(@Nullable Object value) {
    if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC);
    }
    if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    }
    if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    }
    return value instanceof Instant instant ? instant : null;
  }
}

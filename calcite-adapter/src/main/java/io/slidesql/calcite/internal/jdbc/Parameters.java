package io.slidesql.calcite.internal.jdbc;

import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.source.QueryException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Turns JDBC parameter values into the engine's, and refuses one that would change on the way. */
public final class Parameters {
  private final List<RelDataType> types;
  private final boolean query;

  public Parameters(Prepared statement) {
    this.types = statement.parameterTypes();
    this.query = statement instanceof Prepared.Query;
  }

  public List<@Nullable Object> toEngine(List<@Nullable TypedValue> values) {
    if (values.size() != types.size()) {
      throw new QueryException(
          values.isEmpty()
              ? "a statement with ? parameters must be run as a PreparedStatement"
              : "the statement has %d parameters, but %d were given"
                  .formatted(types.size(), values.size()));
    }
    List<@Nullable Object> converted = new ArrayList<>(values.size());
    for (TypedValue value : values) {
      int index = converted.size();
      if (value == null) {
        throw new QueryException("parameter " + (index + 1) + " has no value");
      }
      RelDataType type = types.get(index);
      try {
        Object local = local(value, type.getSqlTypeName());
        // INSERT converts for itself, and names the column in its errors.
        converted.add(query ? convert(local, type) : local);
      } catch (ArithmeticException | IllegalArgumentException | DateTimeException e) {
        throw new QueryException(
            "parameter %d is of type %s, which cannot hold %s; CAST(? AS ...) gives it another"
                .formatted(index + 1, JdbcTypes.describe(type).name, value.value),
            e);
      }
    }
    return converted;
  }

  /** Dates and timestamps are both plain numbers to the engine, so they are told apart here. */
  private static @Nullable Object local(TypedValue value, SqlTypeName wanted) {
    if (value.type == Rep.ARRAY && value.value instanceof List<?> elements) {
      List<@Nullable Object> array = new ArrayList<>(elements.size());
      elements.forEach(e -> array.add(e instanceof TypedValue one ? local(one, wanted) : e));
      return array;
    }
    if (value.value instanceof Number number) {
      if (value.type == Rep.JAVA_SQL_DATE && wanted == SqlTypeName.TIMESTAMP) {
        return number.longValue() * DateTimeUtils.MILLIS_PER_DAY;
      }
      boolean moment = value.type == Rep.JAVA_SQL_TIMESTAMP || value.type == Rep.JAVA_UTIL_DATE;
      if (moment && wanted == SqlTypeName.DATE) {
        require(number.longValue() % DateTimeUtils.MILLIS_PER_DAY == 0);
        return Math.toIntExact(number.longValue() / DateTimeUtils.MILLIS_PER_DAY);
      }
    }
    return value.toLocal();
  }

  private static @Nullable Object convert(@Nullable Object value, RelDataType type) {
    if (value == null) {
      return null;
    }
    String text = value.toString();
    return switch (type.getSqlTypeName()) {
      case TINYINT -> new BigDecimal(text).byteValueExact();
      case SMALLINT -> new BigDecimal(text).shortValueExact();
      case INTEGER -> new BigDecimal(text).intValueExact();
      case BIGINT -> new BigDecimal(text).longValueExact();
      case DECIMAL -> new BigDecimal(text);
      case REAL -> Float.parseFloat(text);
      case FLOAT, DOUBLE ->
          value instanceof Number number ? number.doubleValue() : Double.parseDouble(text);
      case CHAR, VARCHAR -> text;
      case BOOLEAN -> {
        require(text.matches("(?i)true|false|1|0"));
        yield text.matches("(?i)true|1");
      }
      case BINARY, VARBINARY -> {
        require(value instanceof ByteString);
        yield value;
      }
      case DATE ->
          value instanceof String
              ? Math.toIntExact(LocalDate.parse(text).toEpochDay())
              : Integer.parseInt(text);
      case TIME ->
          value instanceof String
              ? LocalTime.parse(text).get(ChronoField.MILLI_OF_DAY)
              : Integer.parseInt(text);
      case TIMESTAMP -> value instanceof String ? parseTimestamp(text) : Long.parseLong(text);
      case ARRAY -> {
        require(value instanceof List);
        RelDataType element = Objects.requireNonNull(type.getComponentType());
        List<@Nullable Object> array = new ArrayList<>();
        ((List<?>) value).forEach(one -> array.add(convert(one, element)));
        yield array;
      }
      default -> value;
    };
  }

  private static long parseTimestamp(String text) {
    LocalDateTime time =
        text.contains(":")
            ? LocalDateTime.parse(text.replace(' ', 'T'))
            : LocalDate.parse(text).atStartOfDay();
    return time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new IllegalArgumentException("the value does not fit the type");
    }
  }
}

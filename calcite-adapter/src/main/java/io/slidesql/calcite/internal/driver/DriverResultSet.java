package io.slidesql.calcite.internal.driver;

import java.math.BigDecimal;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Types;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.util.Cursor;
import org.jspecify.annotations.Nullable;

/** The rows of a query as they come, or those of a listing. */
final class DriverResultSet extends AvaticaResultSet {
  private final DriverMeta meta;

  DriverResultSet(
      AvaticaStatement statement,
      Meta.Signature signature,
      TimeZone timeZone,
      Meta.@Nullable Frame listing)
      throws SQLException {
    super(
        statement,
        new QueryState(signature.sql),
        signature,
        new AvaticaResultSetMetaData(statement, null, signature),
        timeZone,
        listing);
    this.meta = ((DriverConnection) statement.connection).driverMeta();
  }

  @Override
  protected AvaticaResultSet execute() throws SQLException {
    Cursor rows = meta.claimRows(statement.handle);
    return rows == null ? super.execute() : execute2(rows, columnMetaDataList);
  }

  @Override
  public boolean next() throws SQLException {
    try {
      return super.next();
    } catch (SQLException e) {
      // Avatica itself notices a cancel between two rows, but gives it no state.
      throw "Statement canceled".equals(e.getMessage())
          ? new SQLException("the statement was cancelled", DriverException.CANCELLED, e)
          : e;
    } catch (RuntimeException e) {
      throw SqlExceptions.of(e);
    }
  }

  @Override
  public @Nullable SQLWarning getWarnings() {
    return SqlExceptions.warnings(meta.warnings(statement.handle));
  }

  /** Gives a timestamp without a fraction that is all zeros. */
  @Override
  public @Nullable String getString(int column) throws SQLException {
    String text = super.getString(column);
    return text != null && typeOf(column) == Types.TIMESTAMP && text.endsWith(".000")
        ? text.substring(0, text.length() - ".000".length())
        : text;
  }

  @Override
  public @Nullable String getString(String label) throws SQLException {
    return getString(findColumn(label));
  }

  /** Adds the java.time classes, which need no time zone, and conversions that lose nothing. */
  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    Object value = getObject(column);
    if (value == null || type.isInstance(value)) {
      return type.cast(value);
    }
    Object converted = convert(column, value, type);
    if (converted == null) {
      throw new SQLException("column %d cannot be read as a %s".formatted(column, type.getName()));
    }
    return type.cast(converted);
  }

  private @Nullable Object convert(int column, Object value, Class<?> type) throws SQLException {
    if (type == String.class) {
      return getString(column);
    }
    return switch (typeOf(column)) {
      case Types.TIMESTAMP -> moment(Instant.ofEpochMilli(getLong(column)), type);
      case Types.DATE -> type == LocalDate.class ? LocalDate.ofEpochDay(getLong(column)) : null;
      case Types.TIME ->
          type == LocalTime.class
              ? LocalTime.MIDNIGHT.plus(Duration.ofMillis(getLong(column)))
              : null;
      default -> value instanceof Number number ? number(number, type) : null;
    };
  }

  private static @Nullable Object moment(Instant instant, Class<?> type) {
    if (type == LocalDateTime.class) {
      return LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }
    if (type == OffsetDateTime.class) {
      return instant.atOffset(ZoneOffset.UTC);
    }
    return type == Instant.class ? instant : null;
  }

  private static @Nullable Object number(Number number, Class<?> type) {
    if (type == Double.class) {
      return number.doubleValue();
    }
    try {
      BigDecimal exact = new BigDecimal(number.toString());
      if (type == Long.class) {
        return exact.longValueExact();
      }
      if (type == Integer.class) {
        return exact.intValueExact();
      }
      return type == BigDecimal.class ? exact : null;
    } catch (ArithmeticException | NumberFormatException doesNotFit) {
      return null;
    }
  }

  @Override
  public <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
    return getObject(findColumn(label), type);
  }

  private int typeOf(int column) {
    return columnMetaDataList.get(column - 1).type.id;
  }
}

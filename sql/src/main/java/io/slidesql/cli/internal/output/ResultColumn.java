package io.slidesql.cli.internal.output;

import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Struct;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.HexFormat;
import java.util.List;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.jspecify.annotations.Nullable;

/** One column of a result set, read at its current row. */
public final class ResultColumn {
  /** How a column's values are fetched and spelled. */
  public enum Kind {
    WHOLE,
    DOUBLE,
    /** DECIMAL and REAL, which would gain digits as doubles. */
    OTHER_NUMBER,
    BOOLEAN,
    DATE,
    TIMESTAMP,
    ARRAY,
    BINARY,
    TEXT;

    public boolean isNumber() {
      return this == WHOLE || this == DOUBLE || this == OTHER_NUMBER;
    }
  }

  private final ResultSet rows;
  private final int index;
  private final String name;
  private final Kind kind;
  private final TextBuffer scratch = new TextBuffer();

  private ResultColumn(ResultSet rows, int index, String name, Kind kind) {
    this.rows = rows;
    this.index = index;
    this.name = name;
    this.kind = kind;
  }

  public static List<ResultColumn> allOf(ResultSet rows) throws SQLException {
    ResultSetMetaData columns = rows.getMetaData();
    List<ResultColumn> all = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      all.add(new ResultColumn(rows, i, columns.getColumnLabel(i), kind(columns.getColumnType(i))));
    }
    return all;
  }

  private static Kind kind(int jdbcType) {
    return switch (jdbcType) {
      case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Kind.WHOLE;
      case Types.DOUBLE, Types.FLOAT -> Kind.DOUBLE;
      case Types.DECIMAL, Types.NUMERIC, Types.REAL -> Kind.OTHER_NUMBER;
      case Types.BOOLEAN, Types.BIT -> Kind.BOOLEAN;
      case Types.DATE -> Kind.DATE;
      case Types.TIMESTAMP -> Kind.TIMESTAMP;
      case Types.ARRAY, Types.STRUCT -> Kind.ARRAY;
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY -> Kind.BINARY;
      default -> Kind.TEXT;
    };
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the value as text, or null. An array is in JSON, and bytes are in hexadecimal. */
  public @Nullable String text() throws SQLException {
    if (kind == Kind.TEXT) {
      return rows.getString(index);
    }
    return appendTo(scratch) ? scratch.take() : null;
  }

  /** Appends what {@link #text} gives, and returns false for NULL. */
  boolean appendTo(TextBuffer buffer) throws SQLException {
    switch (kind) {
      case WHOLE, TIMESTAMP -> {
        long value = kind == Kind.WHOLE ? rows.getLong(index) : millis();
        if (rows.wasNull()) {
          return false;
        } else if (kind == Kind.WHOLE) {
          buffer.appendLong(value);
        } else {
          buffer.appendTimestamp(value);
        }
      }
      case DOUBLE -> {
        double value = rows.getDouble(index);
        if (value == 0 && rows.wasNull()) {
          return false;
        }
        buffer.appendDouble(value);
      }
      default -> {
        Object value =
            kind == Kind.DATE || kind == Kind.TEXT ? rows.getString(index) : rows.getObject(index);
        if (value == null) {
          return false;
        }
        appendObject(buffer, value);
      }
    }
    return true;
  }

  private long millis() throws SQLException {
    if (rows instanceof AvaticaResultSet) {
      return rows.getLong(index);
    }
    Timestamp time = rows.getTimestamp(index, Calendar.getInstance(TimeZone.getTimeZone("UTC")));
    return time == null ? 0 : time.toInstant().toEpochMilli();
  }

  private static void appendObject(TextBuffer buffer, Object value) throws SQLException {
    if (value instanceof Double number) {
      buffer.appendDouble(number);
    } else if (value instanceof BigDecimal number) {
      buffer.append(number.toPlainString());
    } else if (value instanceof byte[] bytes) {
      buffer.append(HexFormat.of().formatHex(bytes));
    } else if (value instanceof Array || value instanceof Struct || value instanceof List) {
      appendElements(buffer, elements(value));
    } else {
      buffer.append(value.toString());
    }
  }

  private static void appendElements(TextBuffer buffer, List<?> elements) throws SQLException {
    buffer.append('[');
    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      buffer.append(i == 0 ? "" : ", ");
      if (element == null) {
        buffer.append("null");
      } else if (element instanceof Number number && Double.isFinite(number.doubleValue())) {
        appendObject(buffer, element);
      } else if (element instanceof Boolean
          || element instanceof Array
          || element instanceof Struct
          || element instanceof List) {
        appendObject(buffer, element);
      } else {
        TextBuffer text = new TextBuffer();
        appendObject(text, element);
        buffer.append(Escapes.json(text.take()));
      }
    }
    buffer.append(']');
  }

  private static List<?> elements(Object value) throws SQLException {
    if (value instanceof List<?> list) {
      return list;
    }
    Object array = value instanceof Struct row ? row.getAttributes() : ((Array) value).getArray();
    List<@Nullable Object> elements = new ArrayList<>();
    for (int i = 0; i < java.lang.reflect.Array.getLength(array); i++) {
      elements.add(java.lang.reflect.Array.get(array, i));
    }
    return elements;
  }

  /** Returns a number, or a time or date in milliseconds; NaN for NULL. */
  public double number() throws SQLException {
    double value =
        kind == Kind.TIMESTAMP
            ? (double) millis()
            : kind == Kind.DATE ? dayMillis(rows.getString(index)) : rows.getDouble(index);
    return rows.wasNull() ? Double.NaN : value;
  }

  private static double dayMillis(@Nullable String date) {
    return date == null ? Double.NaN : 86_400_000.0 * (double) LocalDate.parse(date).toEpochDay();
  }

  /** Returns an array's elements, with NaN for any that is not a number; none for NULL. */
  public double[] numbers() throws SQLException {
    Object value = rows.getObject(index);
    return value == null
        ? new double[0]
        : elements(value).stream()
            .mapToDouble(element -> element instanceof Number n ? n.doubleValue() : Double.NaN)
            .toArray();
  }
}

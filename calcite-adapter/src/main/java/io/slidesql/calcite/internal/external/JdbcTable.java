package io.slidesql.calcite.internal.external;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.Source;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** A table in another database, which each query reads anew over a connection of its own. */
public record JdbcTable(JdbcPlace place, List<Field> fields) implements Source {

  /** Reads a table's columns, or checks that it has those that are declared. */
  public static JdbcTable examine(JdbcPlace place, @Nullable List<Field> declared) {
    try (Connection connection = place.connect()) {
      Map<String, Field> found = columns(connection, place.quotedTable(connection));
      if (declared == null) {
        return new JdbcTable(place, List.copyOf(found.values()));
      }
      for (Field field : declared) {
        spelling(field, found);
      }
      return new JdbcTable(place, declared);
    } catch (SQLException e) {
      throw place.failure(e);
    }
  }

  private static Map<String, Field> columns(Connection connection, String table)
      throws SQLException {
    try (PreparedStatement query =
            connection.prepareStatement("SELECT * FROM " + table + " WHERE 1 = 0");
        ResultSet none = query.executeQuery()) {
      ResultSetMetaData about = none.getMetaData();
      Map<String, Field> columns = new LinkedHashMap<>();
      for (int i = 1; i <= about.getColumnCount(); i++) {
        columns.put(about.getColumnLabel(i), field(about, i));
      }
      return columns;
    }
  }

  private static String spelling(Field field, Map<String, Field> found) throws SQLException {
    return found.containsKey(field.name())
        ? field.name()
        : found.keySet().stream()
            .filter(field.name()::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new SQLException(
                        "it has no column %s, only %s".formatted(field.name(), found.keySet())));
  }

  /** A type with no counterpart here is read as text. */
  private static Field field(ResultSetMetaData about, int column) throws SQLException {
    String name = about.getColumnLabel(column);
    int precision = about.getPrecision(column);
    int scale = about.getScale(column);
    return switch (about.getColumnType(column)) {
      case Types.BIT, Types.BOOLEAN -> new Field(name, SqlTypeName.BOOLEAN);
      case Types.TINYINT, Types.SMALLINT -> new Field(name, SqlTypeName.INTEGER);
      case Types.INTEGER ->
          new Field(name, about.isSigned(column) ? SqlTypeName.INTEGER : SqlTypeName.BIGINT);
      case Types.BIGINT -> new Field(name, SqlTypeName.BIGINT);
      case Types.REAL, Types.FLOAT, Types.DOUBLE -> new Field(name, SqlTypeName.DOUBLE);
      case Types.NUMERIC, Types.DECIMAL ->
          precision > 0 && precision <= SqlTypes.DECIMAL_DIGITS && scale >= 0 && scale <= precision
              ? new Field(name, SqlTypeName.DECIMAL, precision, scale)
              : new Field(name, SqlTypeName.DOUBLE);
      case Types.DATE -> new Field(name, SqlTypeName.DATE);
      case Types.TIME -> Field.usual(name, SqlTypeName.TIME);
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE -> new Field(name, SqlTypeName.TIMESTAMP);
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
          new Field(
              name,
              about.getColumnTypeName(column).equalsIgnoreCase("UUID")
                  ? SqlTypeName.VARCHAR
                  : SqlTypeName.VARBINARY);
      case Types.ARRAY ->
          new Field(
              name,
              about.getColumnTypeName(column).matches("(?i)_?(double|float|real|\\w*int|num|dec).*")
                  ? SqlTypeName.ARRAY
                  : SqlTypeName.VARCHAR);
      default -> new Field(name, SqlTypeName.VARCHAR);
    };
  }

  @Override
  public boolean endless() {
    return false;
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    List<Field> read = wanted.stream().mapToObj(fields::get).toList();
    try {
      Connection connection = place.connect();
      try {
        return new JdbcRows(place, connection, select(connection, read), read, context);
      } catch (SQLException | RuntimeException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      throw place.failure(e);
    }
  }

  private ResultSet select(Connection connection, List<Field> read) throws SQLException {
    String table = place.quotedTable(connection);
    Map<String, Field> found = columns(connection, table);
    StringJoiner list = new StringJoiner(", ").setEmptyValue("1");
    for (Field field : read) {
      list.add(JdbcPlace.quote(connection.getMetaData(), spelling(field, found)));
    }
    // Some drivers fetch by parts only within a transaction.
    if (connection.getMetaData().supportsTransactions()) {
      connection.setAutoCommit(false);
    }
    PreparedStatement query = connection.prepareStatement("SELECT " + list + " FROM " + table);
    query.setFetchSize(Batch.ROWS);
    return query.executeQuery();
  }
}

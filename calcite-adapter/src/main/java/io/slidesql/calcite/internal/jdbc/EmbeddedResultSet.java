package io.slidesql.calcite.internal.jdbc;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.engine.Run;
import io.slidesql.calcite.internal.source.QueryException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaResultSetMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.jspecify.annotations.Nullable;

/** The rows of a query, as they come. */
final class EmbeddedResultSet extends AvaticaResultSet {
  private final Run run;
  private final BatchCursor rows;

  EmbeddedResultSet(
      AvaticaStatement statement,
      Meta.Signature signature,
      TimeZone timeZone,
      Run run,
      BatchCursor rows)
      throws SQLException {
    super(
        statement,
        new QueryState(signature.sql),
        signature,
        new AvaticaResultSetMetaData(statement, null, signature),
        timeZone,
        null);
    this.run = run;
    this.rows = rows;
  }

  @Override
  protected AvaticaResultSet execute() {
    return execute2(new BatchRows(rows), columnMetaDataList);
  }

  @Override
  public boolean next() throws SQLException {
    try {
      return super.next();
    } catch (QueryException e) {
      throw SqlExceptions.of(e);
    }
  }

  @Override
  public @Nullable SQLWarning getWarnings() {
    return SqlExceptions.warnings(run);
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

  /** Adds the java.time classes, which need no time zone. */
  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    Object value = getObject(column);
    if (value != null && type == LocalDateTime.class && typeOf(column) == Types.TIMESTAMP) {
      value = LocalDateTime.ofInstant(Instant.ofEpochMilli(getLong(column)), ZoneOffset.UTC);
    } else if (value != null && type == LocalDate.class && typeOf(column) == Types.DATE) {
      value = LocalDate.ofEpochDay(getLong(column));
    }
    if (value != null && !type.isInstance(value)) {
      throw new SQLException("column %d cannot be read as a %s".formatted(column, type.getName()));
    }
    return type.cast(value);
  }

  @Override
  public <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
    return getObject(findColumn(label), type);
  }

  private int typeOf(int column) {
    return columnMetaDataList.get(column - 1).type.id;
  }
}

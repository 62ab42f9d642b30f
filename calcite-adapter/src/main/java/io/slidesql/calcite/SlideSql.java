package io.slidesql.calcite;

import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.RecordSource;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * Lets SQL on a {@code jdbc:slidesql:} connection read a program's own rows.
 *
 * <p>Each component of the record type is a column, and may be a double, float, long, int or
 * boolean (boxed or not), a String, an Instant (read as UTC), a LocalDateTime, a LocalDate or a
 * double[]. Every query takes a new iterator and reads it on a thread of its own, which is
 * interrupted when the query is closed.
 */
public final class SlideSql {
  private SlideSql() {}

  /** Registers a stream that may never end. Its iterator may block until the next row exists. */
  public static <R extends Record> void registerStream(
      Connection connection, String name, Class<R> type, Iterable<? extends R> rows)
      throws SQLException {
    register(connection, name, new RecordSource<>(name, type, rows, true));
  }

  /** Registers rows that end, which can be read as a table or with {@code SELECT STREAM}. */
  public static <R extends Record> void registerTable(
      Connection connection, String name, Class<R> type, Iterable<? extends R> rows)
      throws SQLException {
    register(connection, name, new RecordSource<>(name, type, rows, false));
  }

  private static void register(Connection connection, String name, RecordSource<?> source)
      throws SQLException {
    try {
      Session.of(connection).register(name, source);
    } catch (QueryException e) {
      throw new SQLException(e.getMessage(), e);
    }
  }
}

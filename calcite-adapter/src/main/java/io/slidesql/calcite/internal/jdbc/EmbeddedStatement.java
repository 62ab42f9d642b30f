package io.slidesql.calcite.internal.jdbc;

import io.slidesql.calcite.internal.source.QueryException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/** A statement with plain error messages and with warnings. */
final class EmbeddedStatement extends AvaticaStatement {
  private final EmbeddedMeta meta;

  EmbeddedStatement(
      EmbeddedConnection connection,
      Meta.@Nullable StatementHandle handle,
      int type,
      int concurrency,
      int holdability) {
    super(connection, handle, type, concurrency, holdability);
    this.meta = connection.embeddedMeta();
  }

  @Override
  protected void executeInternal(String sql) throws SQLException {
    try {
      super.executeInternal(sql);
    } catch (SQLException e) {
      throw SqlExceptions.unwrap(e);
    }
  }

  @Override
  protected long[] executeBatchInternal() throws SQLException {
    try {
      return super.executeBatchInternal();
    } catch (QueryException e) {
      throw SqlExceptions.of(e);
    }
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return SqlExceptions.warnings(meta.lastRun(handle));
  }
}

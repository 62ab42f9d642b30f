package io.slidesql.calcite.internal.driver;

import java.sql.SQLException;
import java.sql.SQLWarning;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/** A statement with plain error messages and warnings, which can be cancelled. */
final class DriverStatement extends AvaticaStatement {
  private final DriverMeta meta;

  DriverStatement(
      DriverConnection connection,
      Meta.@Nullable StatementHandle handle,
      int type,
      int concurrency,
      int holdability) {
    super(connection, handle, type, concurrency, holdability);
    this.meta = connection.driverMeta();
  }

  @Override
  protected void executeInternal(String sql) throws SQLException {
    SqlExceptions.plainly(
        () -> {
          super.executeInternal(sql);
          return this;
        });
  }

  @Override
  protected long[] executeBatchInternal() throws SQLException {
    return SqlExceptions.plainly(super::executeBatchInternal);
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It must not wait for what it stops.
  public void cancel() throws SQLException {
    checkOpen();
    cancelFlag.set(true);
    meta.cancel(handle);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return SqlExceptions.warnings(meta.warnings(handle));
  }

  /** The parser always reads JDBC's escapes, and they clash with nothing else. */
  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    checkOpen();
  }
}

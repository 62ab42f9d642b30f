package io.slidesql.calcite.internal.driver;

import java.io.InputStream;
import java.io.Reader;
import java.net.URL;
import java.sql.BatchUpdateException;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/**
 * A prepared statement like {@link DriverStatement}. Avatica leaves some setters abstract, and
 * others do nothing, so that the last row's value would be sent again.
 */
final class DriverPreparedStatement extends AvaticaPreparedStatement {
  private final DriverMeta meta;

  DriverPreparedStatement(
      DriverConnection connection,
      Meta.@Nullable StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    super(connection, handle, signature, type, concurrency, holdability);
    this.meta = connection.driverMeta();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return SqlExceptions.warnings(meta.warnings(handle));
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It must not wait for what it stops.
  public void cancel() throws SQLException {
    checkOpen();
    cancelFlag.set(true);
    meta.cancel(handle);
  }

  @Override
  public boolean execute() throws SQLException {
    return SqlExceptions.plainly(super::execute);
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    if (getSignature().columns.isEmpty()) {
      throw new SQLException("the statement is not a query, so run it with executeUpdate");
    }
    return SqlExceptions.plainly(super::executeQuery);
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    return SqlExceptions.plainly(super::executeLargeUpdate);
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    try {
      return SqlExceptions.plainly(super::executeLargeBatch);
    } catch (SQLException e) {
      // A refused batch has changed nothing. After another failure, such as a lost connection, that
      // is not known.
      throw DriverException.GENERAL.equals(e.getSQLState())
          ? new BatchUpdateException(e.getMessage(), e.getSQLState(), new int[0], e)
          : e;
    }
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    checkOpen();
    getParameter(index);
    slots[index - 1] = JavaValues.typed(value, getCalendar(), connection);
  }

  /** The engine converts a value to the parameter's type. */
  @Override
  public void setObject(int index, @Nullable Object value, int type) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type, int scale)
      throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNull(int index, int type, String typeName) throws SQLException {
    setNull(index, type);
  }

  @Override
  public void setAsciiStream(int index, InputStream value, int length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setBinaryStream(int index, InputStream value, int length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setCharacterStream(int index, Reader value, int length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setBlob(int index, Blob value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setClob(int index, Clob value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setRef(int index, Ref value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setURL(int index, URL value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setRowId(int index, RowId value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setNString(int index, String value) throws SQLException {
    setString(index, value);
  }

  @Override
  public void setNCharacterStream(int index, Reader value, long length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setNCharacterStream(int index, Reader value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setNClob(int index, NClob value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setNClob(int index, Reader value, long length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setNClob(int index, Reader value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setClob(int index, Reader value, long length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setClob(int index, Reader value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setBlob(int index, InputStream value, long length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setBlob(int index, InputStream value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setSQLXML(int index, SQLXML value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setAsciiStream(int index, InputStream value, long length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setAsciiStream(int index, InputStream value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setBinaryStream(int index, InputStream value, long length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setBinaryStream(int index, InputStream value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setCharacterStream(int index, Reader value, long length) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }

  @Override
  public void setCharacterStream(int index, Reader value) throws SQLException {
    throw AvaticaConnection.HELPER.unsupported();
  }
}

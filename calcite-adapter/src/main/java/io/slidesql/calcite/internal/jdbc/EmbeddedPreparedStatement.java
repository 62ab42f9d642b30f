package io.slidesql.calcite.internal.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.sql.NClob;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/** A prepared statement with warnings. Avatica leaves the setters for large objects abstract. */
final class EmbeddedPreparedStatement extends AvaticaPreparedStatement {
  private final EmbeddedMeta meta;

  EmbeddedPreparedStatement(
      EmbeddedConnection connection,
      Meta.@Nullable StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    super(connection, handle, signature, type, concurrency, holdability);
    this.meta = connection.embeddedMeta();
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    checkOpen();
    return SqlExceptions.warnings(meta.lastRun(handle));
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

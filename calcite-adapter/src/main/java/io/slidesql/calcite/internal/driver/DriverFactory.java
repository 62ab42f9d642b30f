package io.slidesql.calcite.internal.driver;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.Properties;
import java.util.TimeZone;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaSpecificDatabaseMetaData;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/** Makes a driver's JDBC objects, leaving the plain ones to Avatica's factory. */
public record DriverFactory(AvaticaFactory stock, Connector connector) implements AvaticaFactory {
  /** Makes a driver's connections. */
  @FunctionalInterface
  public interface Connector {
    DriverConnection connect(
        UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info)
        throws SQLException;
  }

  @Override
  public int getJdbcMajorVersion() {
    return stock.getJdbcMajorVersion();
  }

  @Override
  public int getJdbcMinorVersion() {
    return stock.getJdbcMinorVersion();
  }

  @Override
  public AvaticaConnection newConnection(
      UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info)
      throws SQLException {
    return SqlExceptions.plainly(() -> connector.connect(driver, factory, url, info));
  }

  @Override
  public AvaticaStatement newStatement(
      AvaticaConnection connection,
      Meta.@Nullable StatementHandle handle,
      int type,
      int concurrency,
      int holdability) {
    return new DriverStatement(
        (DriverConnection) connection, handle, type, concurrency, holdability);
  }

  @Override
  public AvaticaPreparedStatement newPreparedStatement(
      AvaticaConnection connection,
      Meta.@Nullable StatementHandle handle,
      Meta.Signature signature,
      int type,
      int concurrency,
      int holdability)
      throws SQLException {
    return new DriverPreparedStatement(
        (DriverConnection) connection, handle, signature, type, concurrency, holdability);
  }

  @Override
  public AvaticaResultSet newResultSet(
      AvaticaStatement statement,
      QueryState state,
      Meta.Signature signature,
      TimeZone zone,
      Meta.@Nullable Frame firstFrame)
      throws SQLException {
    return new DriverResultSet(statement, signature, zone, firstFrame);
  }

  @Override
  public AvaticaSpecificDatabaseMetaData newDatabaseMetaData(AvaticaConnection connection) {
    return stock.newDatabaseMetaData(connection);
  }

  @Override
  public ResultSetMetaData newResultSetMetaData(
      AvaticaStatement statement, Meta.Signature signature) throws SQLException {
    return stock.newResultSetMetaData(statement, signature);
  }
}

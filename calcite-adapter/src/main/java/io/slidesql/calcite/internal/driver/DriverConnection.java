package io.slidesql.calcite.internal.driver;

import static io.slidesql.calcite.internal.driver.SqlExceptions.plainly;

import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/** A connection that fails only with SQLException, and takes the calls that BI tools make. */
public abstract class DriverConnection extends AvaticaConnection {
  private @Nullable DatabaseMetaData facts;

  protected DriverConnection(
      UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info) {
    super(driver, factory, url, info);
  }

  /** Returns a property from the URL or the call of connect, even while the Meta is made. */
  public final @Nullable String property(String name) {
    return info.getProperty(name);
  }

  final DriverMeta driverMeta() {
    return (DriverMeta) meta;
  }

  @Override
  public synchronized DatabaseMetaData getMetaData() throws SQLException {
    DatabaseMetaData stock = super.getMetaData();
    if (facts == null) {
      facts = DatabaseFacts.correct(stock, this);
    }
    return facts;
  }

  @Override
  public AvaticaStatement createStatement(int type, int concurrency, int holdability)
      throws SQLException {
    return plainly(() -> super.createStatement(type, concurrency, holdability));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return plainly(() -> super.prepareStatement(sql, type, concurrency, holdability));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int generatedKeys) throws SQLException {
    return generatedKeys == Statement.NO_GENERATED_KEYS
        ? prepareStatement(sql)
        : super.prepareStatement(sql, generatedKeys);
  }

  /** The parser itself reads JDBC's escapes. */
  @Override
  public String nativeSQL(String sql) throws SQLException {
    checkOpen();
    return sql;
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    checkOpen();
    return Map.of();
  }

  @Override
  public boolean isValid(int seconds) throws SQLException {
    return super.isValid(seconds) && driverMeta().answers(Duration.ofSeconds(seconds));
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    change(new ConnectionPropertiesImpl().setAutoCommit(autoCommit));
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    change(new ConnectionPropertiesImpl().setReadOnly(readOnly));
  }

  @Override
  public void setSchema(String schema) throws SQLException {
    change(new ConnectionPropertiesImpl().setSchema(schema));
  }

  /** There are no catalogs, and JDBC then has the call ignored. */
  @Override
  public void setCatalog(String catalog) throws SQLException {
    checkOpen();
  }

  /** There are no transactions to isolate. */
  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    checkOpen();
  }

  private void change(Meta.ConnectionProperties properties) throws SQLException {
    perform(() -> meta.connectionSync(handle, properties));
  }

  @Override
  public void commit() throws SQLException {
    perform(() -> meta.commit(handle));
  }

  @Override
  public void rollback() throws SQLException {
    perform(() -> meta.rollback(handle));
  }

  private void perform(Runnable action) throws SQLException {
    checkOpen();
    try {
      action.run();
    } catch (RuntimeException e) {
      throw SqlExceptions.of(e);
    }
  }

  @Override
  public void close() throws SQLException {
    try {
      for (AvaticaStatement statement : statementMap.values()) {
        statement.close();
      }
    } finally {
      super.close();
    }
  }
}

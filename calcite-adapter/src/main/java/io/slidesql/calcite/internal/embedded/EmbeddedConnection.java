package io.slidesql.calcite.internal.embedded;

import io.slidesql.calcite.internal.driver.DriverConnection;
import io.slidesql.calcite.internal.engine.Session;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.model.ModelHandler;

/** A connection to a database of its own, which lasts until it is closed. */
public final class EmbeddedConnection extends DriverConnection {
  private final Session session = ((EmbeddedMeta) meta).session();

  public EmbeddedConnection(
      UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info)
      throws SQLException {
    super(driver, factory, url, info);
    String model = info.getProperty("model");
    if (model != null) {
      load(model);
    }
  }

  private void load(String model) throws SQLException {
    try {
      String schema = new ModelHandler(session.database().root().plus(), model).defaultSchemaName();
      if (schema != null) {
        session.setSchema(schema);
      }
    } catch (IOException | RuntimeException e) {
      session.database().close();
      throw new SQLException("cannot load the model " + model + ": " + e.getMessage(), e);
    }
  }

  /** Also gives a {@link CalciteConnection}, whose root schema takes other adapters' tables. */
  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type == Session.class) {
      return type.cast(session);
    }
    return type == CalciteConnection.class
        ? type.cast(session.calciteConnection())
        : super.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type == Session.class || type == CalciteConnection.class || super.isWrapperFor(type);
  }
}

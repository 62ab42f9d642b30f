package io.slidesql.client.internal;

import io.slidesql.calcite.internal.driver.DriverConnection;
import java.sql.SQLException;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.UnregisteredDriver;

/** A connection to a server. */
public final class ThinConnection extends DriverConnection {
  private static final String FETCH_SIZE = "4096";

  public ThinConnection(
      UnregisteredDriver driver, AvaticaFactory factory, String url, Properties info) {
    super(driver, factory, url, info);
    info.putIfAbsent("fetch_size", FETCH_SIZE);
    openConnection();
  }

  /** One request closes all statements too. */
  @Override
  public void close() throws SQLException {
    meta.closeConnection(handle);
    super.close();
  }
}

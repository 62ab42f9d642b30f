package io.slidesql.calcite;

import io.slidesql.calcite.internal.driver.DriverFactory;
import io.slidesql.calcite.internal.driver.Product;
import io.slidesql.calcite.internal.embedded.EmbeddedConnection;
import io.slidesql.calcite.internal.embedded.EmbeddedMeta;
import java.sql.SQLException;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;

/**
 * The embedded JDBC driver, for the URL {@code jdbc:slidesql:}. Each connection has a database of
 * its own. {@code jdbc:slidesql:model=FILE} adds the schemas of a Calcite model, and {@code
 * data=FOLDER} keeps the database there.
 */
public final class Driver extends UnregisteredDriver {
  private static final String PREFIX = "jdbc:slidesql:";

  static {
    new Driver().register();
  }

  /** A URL that names a server is the thin driver's. */
  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return super.acceptsURL(url) && !url.matches("(?is)" + PREFIX + "(.*;)?\\s*url\\s*=.*");
  }

  @Override
  protected String getConnectStringPrefix() {
    return PREFIX;
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new DriverFactory(super.createFactory(), EmbeddedConnection::new);
  }

  @Override
  protected DriverVersion createDriverVersion() {
    return Product.driverVersion("SlideSQL embedded driver");
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new EmbeddedMeta(connection);
  }
}

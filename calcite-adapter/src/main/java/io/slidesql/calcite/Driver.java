package io.slidesql.calcite;

import io.slidesql.calcite.internal.driver.DriverFactory;
import io.slidesql.calcite.internal.driver.Product;
import io.slidesql.calcite.internal.embedded.EmbeddedConnection;
import io.slidesql.calcite.internal.embedded.EmbeddedMeta;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.ConnectStringParser;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/**
 * The embedded JDBC driver, for the URL {@code jdbc:slidesql:}. Each connection has a database of
 * its own. {@code jdbc:slidesql:model=FILE} adds the schemas of a Calcite model, and {@code
 * data=FOLDER} keeps the database there.
 */
public final class Driver extends UnregisteredDriver {
  private static final List<String> SETTINGS = List.of("data", "model");

  static {
    new Driver().register();
  }

  /** A URL that names a server is the thin driver's. */
  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return super.acceptsURL(url) && !Product.namesServer(url);
  }

  /** Refuses a URL with an unknown setting, as a misspelt {@code data} would keep nothing. */
  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    for (String key :
        ConnectStringParser.parse(url.substring(Product.URL_PREFIX.length()))
            .stringPropertyNames()) {
      if (!SETTINGS.contains(key)) {
        throw new SQLException(
            "the URL has the setting '%s', but takes data=FOLDER, model=FILE or, for a server, url=ADDRESS"
                .formatted(key));
      }
    }
    return super.connect(url, info == null ? new Properties() : info);
  }

  @Override
  protected String getConnectStringPrefix() {
    return Product.URL_PREFIX;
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

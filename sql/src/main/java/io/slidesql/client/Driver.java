package io.slidesql.client;

import io.slidesql.calcite.internal.driver.DriverFactory;
import io.slidesql.calcite.internal.driver.Product;
import io.slidesql.client.internal.ThinConnection;
import io.slidesql.client.internal.ThinMeta;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaFactory;
import org.apache.calcite.avatica.DriverVersion;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.UnregisteredDriver;
import org.jspecify.annotations.Nullable;

/**
 * The thin JDBC driver, for URLs such as {@code jdbc:slidesql:url=http://127.0.0.1:8765}. Its
 * properties, which may also follow in the URL as {@code ;name=value}, are {@code user}, {@code
 * password}, {@code truststore}, {@code truststore_password} and {@code fetch_size}.
 */
public final class Driver extends UnregisteredDriver {
  static {
    new Driver().register();
  }

  /** A URL that names no server is the embedded driver's. */
  @Override
  public boolean acceptsURL(String url) throws SQLException {
    return super.acceptsURL(url) && Product.namesServer(url);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties given) {
    return Stream.of("user", "password", "truststore", "truststore_password", "fetch_size")
        .map(name -> new DriverPropertyInfo(name, given == null ? null : given.getProperty(name)))
        .toArray(DriverPropertyInfo[]::new);
  }

  @Override
  protected String getConnectStringPrefix() {
    return Product.URL_PREFIX;
  }

  @Override
  protected AvaticaFactory createFactory() {
    return new DriverFactory(super.createFactory(), ThinConnection::new);
  }

  @Override
  protected DriverVersion createDriverVersion() {
    return Product.driverVersion("SlideSQL thin driver");
  }

  @Override
  public Meta createMeta(AvaticaConnection connection) {
    return new ThinMeta(connection);
  }
}

package io.slidesql.calcite.internal.driver;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.apache.calcite.avatica.DriverVersion;

/** The product's name, its version and the form of its JDBC URLs. */
public final class Product {
  public static final String NAME = "SlideSQL";
  public static final String VERSION = readVersion();
  public static final String URL_PREFIX = "jdbc:slidesql:";

  private Product() {}

  /** Returns whether a URL is the thin driver's, and not the embedded driver's. */
  public static boolean namesServer(String url) {
    return url.matches("(?is)" + URL_PREFIX + "(.*;)?\\s*url\\s*=.*");
  }

  public static DriverVersion driverVersion(String driverName) {
    String[] parts = VERSION.split("\\.", -1);
    int major = Integer.parseInt(parts[0]);
    int minor = Integer.parseInt(parts[1]);
    return new DriverVersion(driverName, VERSION, NAME, VERSION, false, major, minor, major, minor);
  }

  private static String readVersion() {
    try (InputStream in = Product.class.getResourceAsStream("/io/slidesql/calcite/version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package io.slidesql.client.internal;

import io.slidesql.calcite.internal.driver.DriverException;
import java.io.File;
import java.io.IOException;
import java.net.http.HttpClient;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** HTTP clients: one that connections share, and one for each that has its own trust store. */
final class HttpClients {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
  private static final HttpClient SHARED = builder().build();

  private HttpClients() {}

  static HttpClient trusting(@Nullable String trustStore, @Nullable String password) {
    if (trustStore == null) {
      return SHARED;
    }
    try {
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(
          KeyStore.getInstance(
              new File(trustStore), password == null ? null : password.toCharArray()));
      if (((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers().length == 0) {
        throw new KeyStoreException("it shows no certificate; does it need truststore_password?");
      }
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return builder().sslContext(tls).build();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      throw new DriverException(
          DriverException.CANNOT_CONNECT,
          "cannot read the trust store %s: %s".formatted(trustStore, e.getMessage()),
          e);
    }
  }

  private static HttpClient.Builder builder() {
    // Callers only wait for bytes, so a pool of threads would just add to each round trip.
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .connectTimeout(CONNECT_TIMEOUT)
        .executor(Runnable::run);
  }
}

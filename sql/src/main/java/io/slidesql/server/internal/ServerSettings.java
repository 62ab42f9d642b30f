package io.slidesql.server.internal;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.server.internal.session.Limits;
import io.slidesql.server.internal.user.Users;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.UnrecoverableKeyException;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a server listens, and for whom.
 *
 * @param port 0 for any that is free
 * @param users who may connect; without them anyone may, so only from this machine
 */
public record ServerSettings(
    InetAddress address, int port, @Nullable Users users, @Nullable SSLContext tls, Limits limits) {
  public ServerSettings {
    if (users == null && !address.isLoopbackAddress()) {
      throw new IllegalArgumentException(
          "Other machines could reach %s, so --bind needs --users. Make that file with slidesql passwd."
              .formatted(address.getHostAddress()));
    }
  }

  /** Reads the server's key and certificate from a PKCS #12 or JKS file. */
  public static SSLContext tls(Path keyStore, String password) {
    try {
      KeyStore keys = KeyStore.getInstance(keyStore.toFile(), password.toCharArray());
      checkHasKey(keys);
      KeyManagerFactory managers =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      managers.init(keys, password.toCharArray());
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(managers.getKeyManagers(), null, null);
      return tls;
    } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
      String cause =
          e.getCause() instanceof UnrecoverableKeyException
              ? "SLIDESQL_KEYSTORE_PASSWORD does not hold its password"
              : e.getMessage();
      throw new QueryException("cannot read the key store " + keyStore + ": " + cause, e);
    }
  }

  private static void checkHasKey(KeyStore keys) throws KeyStoreException {
    for (String alias : Collections.list(keys.aliases())) {
      if (keys.isKeyEntry(alias)) {
        return;
      }
    }
    throw new KeyStoreException("it holds no private key");
  }
}

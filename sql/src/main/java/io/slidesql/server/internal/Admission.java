package io.slidesql.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.server.internal.user.User;
import io.slidesql.server.internal.user.Users;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Decides from its headers who a request is from, and whether it is let in. */
final class Admission {
  private static final String BASIC = "Basic ";
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)]");

  private final @Nullable Users users;
  private final String boundName;

  Admission(@Nullable Users users, String boundName) {
    this.users = users;
    this.boundName = boundName;
  }

  /**
   * Returns why a request may come from a web page. Any page can post to localhost, but a browser
   * then names its origin; and a page that has pointed its own name at 127.0.0.1 sends that name.
   */
  Optional<String> whyForbidden(Request request) {
    if (request.getHeaders().contains(HttpHeader.ORIGIN)) {
      return Optional.of("requests from web pages are refused");
    }
    String host = Request.getServerName(request);
    if (users == null && !LOOPBACK.matcher(host).matches() && !host.equalsIgnoreCase(boundName)) {
      return Optional.of("a server without --users must be addressed as localhost or 127.0.0.1");
    }
    return Optional.empty();
  }

  User identify(Request request) {
    if (users == null) {
      return User.ANYONE;
    }
    String header = request.getHeaders().get(HttpHeader.AUTHORIZATION);
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      throw refusal("the server needs a user and a password");
    }
    String[] login = decode(header.substring(BASIC.length()).strip()).split(":", 2);
    return (login.length == 2 ? users.logIn(login[0], login[1]) : Optional.<User>empty())
        .orElseThrow(() -> refusal("wrong user or password"));
  }

  private static String decode(String base64) {
    try {
      return new String(Base64.getDecoder().decode(base64), UTF_8);
    } catch (IllegalArgumentException notBase64) {
      return "";
    }
  }

  private static DriverException refusal(String message) {
    return new DriverException(DriverException.NOT_AUTHORIZED, message);
  }
}

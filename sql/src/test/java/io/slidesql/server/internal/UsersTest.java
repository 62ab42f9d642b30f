package io.slidesql.server.internal;

import static io.slidesql.server.internal.TestServer.execute;
import static io.slidesql.server.internal.TestServer.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.server.internal.session.Limits;
import io.slidesql.server.internal.user.User;
import io.slidesql.server.internal.user.Users;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Logging in, over HTTP and over TLS. */
@Timeout(120)
class UsersTest {
  /** A line that every release must read. It hashes "pässword", with few rounds. */
  private static final String FROZEN =
      "bob:read:pbkdf2-sha256:1000:MDEyMzQ1Njc4OWFiY2RlZg==:rybsuBlIHCOEKCPpDvTVloYHkPEiKOiJqqYGLCHAfF0=";

  @TempDir static Path folder;
  private static Users users;
  private static TestServer server;

  @BeforeAll
  static void start() throws Exception {
    Path file = Files.writeString(folder.resolve("users"), "# readers\n" + FROZEN + "\n");
    Users.write(file, new User("ann", true), "a:secret");
    assertThat(file).content().startsWith("# readers\n" + FROZEN).doesNotContain("secret");
    users = Users.read(file);
    server =
        new TestServer(
            Policy.DEFAULT,
            new ServerSettings(InetAddress.getLoopbackAddress(), 0, users, null, Limits.DEFAULT));
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  private static Connection logIn(Client client, String user, String password) throws SQLException {
    return DriverManager.getConnection(client.url(server.url(), user, password));
  }

  @ParameterizedTest
  @EnumSource
  void aReadOnlyUserCannotTurnThatOff(Client client) throws SQLException {
    try (Connection writer = logIn(client, "ann", "a:secret");
        Connection reader = logIn(client, "bob", "pässword")) {
      execute(writer, "CREATE TABLE %s (x INTEGER)".formatted(client));
      execute(writer, "INSERT INTO %s VALUES (1)".formatted(client));
      reader.setReadOnly(false);
      assertThat(reader.isReadOnly()).isTrue();
      for (String sql : new String[] {"INSERT INTO %s VALUES (2)", "DROP TABLE %s"}) {
        assertThatThrownBy(() -> execute(reader, sql.formatted(client)))
            .hasMessageContaining("read-only");
      }
      assertThat(rows(reader, "SELECT x FROM " + client)).containsExactly("1");
    }
  }

  @Test
  void aWrongLoginIsRefusedEvenAfterARightOne() throws SQLException {
    logIn(Client.THIN, "bob", "pässword").close();
    for (String user : new String[] {"bob", "nobody"}) {
      assertThatThrownBy(() -> logIn(Client.THIN, user, "guess"))
          .isInstanceOf(SQLInvalidAuthorizationSpecException.class)
          .hasMessage("wrong user or password");
    }
    assertThatThrownBy(() -> server.connect(Client.THIN)).hasMessageContaining("needs a user");
    assertThatThrownBy(() -> server.connect(Client.STOCK_PROTOBUF)).hasMessageContaining("401");
  }

  private static String[] basic(String login) {
    return new String[] {
      "Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))
    };
  }

  @Test
  void aConnectionBelongsToItsUser() throws Exception {
    String[] ann = basic("ann:a:secret");
    String[] bob = basic("bob:pässword");
    String run =
        "{request: 'prepareAndExecute', connectionId: 'c', statementId: %d, sql: 'VALUES 1'}"
            .formatted(server.newStatement(ann));
    assertThat(server.ask(run, bob).get("errorMessage").asText())
        .contains("not have this connection");
    server.ask("{request: 'closeConnection', connectionId: 'c'}", bob);
    assertThat(server.ask(run, ann).has("results")).isTrue();
  }

  @Test
  void aPlainPasswordInTheFileIsRefusedAndNotShown() throws Exception {
    Path file = Files.writeString(folder.resolve("plain"), "\nann:write:secret\n");
    assertThatThrownBy(() -> Users.read(file))
        .hasMessageContaining("line 2: expected")
        .hasMessageNotContaining("secret");
  }

  @Test
  void tlsIsSpokenToClientsThatTrustTheCertificate() throws Exception {
    Path keys = folder.resolve("keys.p12");
    ProcessBuilder keytool =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    String options =
        "-genkeypair -keyalg EC -alias a -dname CN=localhost -ext san=dns:localhost -storepass changeit";
    keytool.command().addAll(List.of(options.split(" ", -1)));
    keytool.command().addAll(List.of("-keystore", keys.toString()));
    assertThat(keytool.start().waitFor()).isZero();
    assertThatThrownBy(() -> ServerSettings.tls(keys, "wrong"))
        .hasMessageContaining("SLIDESQL_KEYSTORE_PASSWORD");

    ServerSettings settings =
        new ServerSettings(
            InetAddress.getLoopbackAddress(),
            0,
            users,
            ServerSettings.tls(keys, "changeit"),
            Limits.DEFAULT);
    try (TestServer secure = new TestServer(Policy.DEFAULT, settings)) {
      for (Client client : Client.values()) {
        String url = client.url(secure.url(), "bob", "pässword");
        try (Connection connection =
            DriverManager.getConnection(
                url + ";truststore=" + keys + ";truststore_password=changeit")) {
          assertThat(rows(connection, "VALUES 1")).containsExactly("1");
        }
      }
      assertThatThrownBy(() -> secure.connect(Client.THIN))
          .hasMessageContainingAll("cannot reach https", "truststore=");
      String thin = Client.THIN.url(secure.url());
      assertThatThrownBy(() -> DriverManager.getConnection(thin + ";truststore=" + keys))
          .hasMessageContaining("truststore_password");
      assertThatThrownBy(() -> DriverManager.getConnection(thin.replace("https", "http")))
          .hasMessageContaining("start with https");
    }
  }
}

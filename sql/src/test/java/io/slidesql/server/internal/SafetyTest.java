package io.slidesql.server.internal;

import static io.slidesql.server.internal.TestServer.execute;
import static io.slidesql.server.internal.TestServer.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.policy.Reach;
import io.slidesql.server.internal.session.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.avatica.proto.Common;
import org.apache.calcite.avatica.proto.Requests;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a client cannot make the server do. */
@Timeout(120)
class SafetyTest {
  private static final AtomicBoolean LOADED = new AtomicBoolean();
  private static final String CANARY = SafetyTest.class.getName() + "$Canary";

  /** Tells if it is ever loaded by name. */
  public static final class Canary {
    static {
      LOADED.set(true);
    }

    private Canary() {}
  }

  @TempDir Path folder;
  private TestServer server;

  @BeforeEach
  void start() throws IOException {
    Path allowed = Files.createDirectory(folder.resolve("allowed"));
    server =
        new TestServer(
            Policy.DEFAULT.withReach(Reach.only(List.of(allowed), List.of(), List.of())),
            new ServerSettings(InetAddress.getLoopbackAddress(), 0, null, null, Limits.DEFAULT));
  }

  @AfterEach
  void stop() {
    server.close();
    assertThat(LOADED).isFalse();
  }

  @Test
  void aWebPageIsRefused() throws Exception {
    byte[] open = "{request: 'openConnection', connectionId: 'c'}".getBytes(UTF_8);
    assertThat(server.post(open, "Origin", "null").statusCode()).isEqualTo(403);
    assertThat(statusForHost("rebound.invalid")).isEqualTo("403");
    assertThat(statusForHost("127.0.0.1.invalid")).isEqualTo("403");
    assertThat(statusForHost("localhost:1234")).isEqualTo("405");
    assertThat(statusForHost("[::1]")).isEqualTo("405");
  }

  private String statusForHost(String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write(("GET / HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
    }
  }

  @Test
  void anUnknownPathOrCallIsRefusedWithItsReason() throws Exception {
    assertThatThrownBy(() -> DriverManager.getConnection(Client.THIN.url(server.url() + "/db")))
        .hasMessageEndingWith("refuses: SlideSQL answers only at the path /");
    String close =
        "{request: 'closeStatement', connectionId: 'c', statementId: %d}"
            .formatted(server.newStatement());
    assertThat(server.ask(close, "SlideSQL-Call", "pause").get("errorMessage").asText())
        .contains("does not know the call 'pause'");
  }

  @Test
  void connectionPropertiesAreIgnored() throws SQLException {
    String url =
        Client.STOCK_PROTOBUF.url(server.url())
            + ";parserFactory=%s;typeSystem=%<s;schemaFactory=%<s;fun=all;lex=MYSQL;data=%s;model=%<s"
                .formatted(CANARY, folder.resolve("named"));
    try (Connection connection = DriverManager.getConnection(url)) {
      assertThat(rows(connection, "SELECT 1 AS \"a\"")).containsExactly("1");
    }
    assertThat(folder.resolve("named")).doesNotExist();
  }

  @Test
  void aSignatureCannotNameAClass() throws Exception {
    server.newStatement();
    int id =
        server
            .ask("{request: 'prepare', connectionId: 'c', sql: 'VALUES 1'}")
            .at("/statement/id")
            .asInt();
    JsonNode answer =
        server.ask(
            ("{request: 'execute', parameterValues: [], statementHandle: {connectionId: 'c', id: %d,"
                    + " signature: {cursorFactory: {style: 'LIST', clazz: '%s'}}}}")
                .formatted(id, CANARY));
    assertThat(answer.get("response").asText()).isEqualTo("executeResults");

    var execute = Requests.ExecuteRequest.newBuilder();
    execute
        .getStatementHandleBuilder()
        .setConnectionId("c")
        .setId(id)
        .getSignatureBuilder()
        .getCursorFactoryBuilder()
        .setClassName(CANARY);
    Common.WireMessage wire =
        Common.WireMessage.newBuilder()
            .setName(Requests.ExecuteRequest.class.getName())
            .setWrappedMessage(execute.build().toByteString())
            .build();
    assertThat(server.post(wire.toByteArray()).statusCode()).isEqualTo(200);
  }

  @Test
  void sqlHasNoWayToNameAClassOrToChangeASetting() throws SQLException {
    try (Connection connection = server.connect(Client.THIN)) {
      for (String sql :
          List.of(
              "CREATE FUNCTION f AS '" + CANARY + "'",
              "CREATE FOREIGN SCHEMA s LIBRARY '" + CANARY + "'",
              "ALTER SYSTEM SET a = 1",
              "SELECT EXTRACTVALUE('<a/>', '/a')",
              "SELECT XMLTRANSFORM('<a/>', '<b/>')")) {
        assertThatThrownBy(() -> execute(connection, sql))
            .hasMessageMatching("(syntax error|No match).*");
      }
    }
  }

  @Test
  void onlyAllowedFoldersAreRead() throws Exception {
    Path inside = Files.writeString(folder.resolve("allowed/a.csv"), "x\n1\n");
    Path outside = Files.writeString(folder.resolve("b.csv"), "x\n2\n");
    Path link = Files.createSymbolicLink(folder.resolve("allowed/link.csv"), outside);
    try (Connection connection = server.connect(Client.THIN)) {
      execute(connection, "CREATE TABLE a WITH (path = '" + inside + "')");
      assertThat(rows(connection, "SELECT x FROM a")).containsExactly("1");
      for (Path path : List.of(outside, link, folder.resolve("allowed/../b.csv"))) {
        assertThatThrownBy(() -> execute(connection, "CREATE TABLE b WITH (path = '" + path + "')"))
            .hasMessageContaining("not allowed");
      }
    }
  }

  @Test
  void unlistedPlacesAreNotConnectedTo() throws Exception {
    try (ServerSocket own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Connection connection = server.connect(Client.THIN)) {
      String place = "127.0.0.1:" + own.getLocalPort();
      for (String sql :
          List.of(
              "CREATE STREAM k (x DOUBLE) WITH (kafka = '%s', topic = 't', format = 'jsonl')",
              "CREATE TABLE j WITH (jdbc = 'jdbc:slidesql:url=http://%s', \"table\" = 't')")) {
        assertThatThrownBy(() -> execute(connection, sql.formatted(place)))
            .hasMessageContaining("not allowed");
      }
    }
  }

  @Test
  void aStatementBelongsToItsConnection() throws Exception {
    int id = server.newStatement();
    server.ask("{request: 'openConnection', connectionId: 'other'}");
    server.ask("{request: 'closeStatement', connectionId: 'other', statementId: %d}".formatted(id));
    String run =
        "{request: 'prepareAndExecute', connectionId: '%s', statementId: %d, sql: 'VALUES 1'}";
    assertThat(server.ask(run.formatted("other", id)).get("errorMessage").asText())
        .contains("does not have this statement");
    assertThat(server.ask(run.formatted("c", id)).has("results")).isTrue();
  }

  @Test
  void errorsCarryNoStackTrace() throws Exception {
    int id = server.newStatement();
    for (String request :
        List.of(
            "",
            "null",
            "[".repeat(5000),
            "{request: 'fetch'}",
            "{request: 'execute'}",
            "{request: 'nonsense'}",
            "{request: 'prepare', connectionId: 'c'}",
            "{request: 'prepare', connectionId: 'c', sql: 'SELECT missing'}",
            "{request: 'executeBatch', connectionId: 'c', statementId: %d}".formatted(id))) {
      JsonNode answer = server.ask(request);
      assertThat(answer.get("exceptions")).as(request).containsExactly(answer.get("errorMessage"));
      assertThat(answer.get("errorMessage").asText())
          .isNotBlank()
          .doesNotContain("\tat ", ".java:");
    }
    assertThat(server.post("\n\177org.cut short".getBytes(UTF_8)).statusCode()).isEqualTo(500);
  }
}

package io.slidesql.server.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.server.internal.session.Limits;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** A server on a free loopback port, whose clock moves only when told to. */
final class TestServer implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Database database;
  private final Server server;
  private final AtomicLong clock = new AtomicLong();
  private final List<Throwable> faults = new CopyOnWriteArrayList<>();

  TestServer() {
    this(Limits.DEFAULT);
  }

  TestServer(Limits limits) {
    this(
        Policy.DEFAULT,
        new ServerSettings(InetAddress.getLoopbackAddress(), 0, null, null, limits));
  }

  TestServer(Policy policy, ServerSettings settings) {
    database = new Database(policy);
    server = Server.start(database, settings, faults::add, clock::get);
  }

  String url() {
    return server.url();
  }

  Connection connect(Client client) throws SQLException {
    return DriverManager.getConnection(client.url(url()));
  }

  /** Adds an endless stream of one BIGINT column, {@code n}. */
  Ticks addTicks(String name) {
    Ticks ticks = new Ticks();
    new Session(database).register(name, ticks);
    return ticks;
  }

  void pass(Duration time) {
    clock.addAndGet(time.toNanos());
    server.reapNow();
  }

  HttpResponse<byte[]> post(byte[] body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url()))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    for (int i = 0; i < headers.length; i += 2) {
      request.header(headers[i], headers[i + 1]);
    }
    return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
  }

  /** Sends a request in Avatica's JSON, which allows single quotes and bare names. */
  JsonNode ask(String json, String... headers) throws IOException, InterruptedException {
    return new ObjectMapper().readTree(post(json.getBytes(UTF_8), headers).body());
  }

  /** Opens the connection {@code c}, and returns the id of a new statement in it. */
  int newStatement(String... headers) throws IOException, InterruptedException {
    ask("{request: 'openConnection', connectionId: 'c'}", headers);
    return ask("{request: 'createStatement', connectionId: 'c'}", headers)
        .get("statementId")
        .asInt();
  }

  static void execute(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** Returns each row as its values' text, joined by commas. */
  static List<String> rows(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return rows(statement.executeQuery(sql));
    }
  }

  static List<String> rows(ResultSet result, String... columns) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (result) {
      while (result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int i = 1; columns.length == 0 && i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getString(i));
        }
        for (String column : columns) {
          row.add(result.getString(column));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }

  void stop() {
    server.close();
  }

  @Override
  public void close() {
    stop();
    database.close();
    assertThat(faults).as("failures that were the server's own").isEmpty();
  }
}

package io.slidesql.server.internal;

import static io.slidesql.server.internal.TestServer.execute;
import static io.slidesql.server.internal.TestServer.rows;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A client that gets no answer asks again. That must lose no row, and count none twice. */
@Timeout(120)
class RetryTest {
  private final TestServer server = new TestServer();

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @EnumSource
  void aRetriedInsertCountsOnceAndAnEqualOneCountsAgain(Client client) throws Exception {
    try (LossyProxy proxy = new LossyProxy(server);
        Connection connection = DriverManager.getConnection(client.url(proxy.url()))) {
      execute(connection, "CREATE TABLE t (x INTEGER)");
      Statement plain = connection.createStatement();
      PreparedStatement prepared = connection.prepareStatement("INSERT INTO t VALUES (?)");
      prepared.setInt(1, 1);
      for (boolean lossy : List.of(true, false, true)) {
        proxy.loseNextAnswer(lossy);
        assertThat(plain.executeUpdate("INSERT INTO t VALUES (1)")).isEqualTo(1);
      }
      for (boolean lossy : List.of(true, false, true)) {
        proxy.loseNextAnswer(lossy);
        assertThat(prepared.executeUpdate()).isEqualTo(1);
      }
      for (boolean lossy : List.of(true, false, true)) {
        prepared.addBatch();
        proxy.loseNextAnswer(lossy);
        assertThat(prepared.executeBatch()).containsExactly(1);
      }
      for (boolean lossy : List.of(true, false, true)) {
        plain.addBatch("INSERT INTO t VALUES (1)");
        proxy.loseNextAnswer(lossy);
        assertThat(plain.executeBatch()).containsExactly(1);
      }
      assertThat(proxy.lost).hasValue(8);
      assertThat(rows(connection, "SELECT COUNT(*) FROM t")).containsExactly("12");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRetriedFetchLosesNoRows(Client client) throws Exception {
    Ticks ticks = server.addTicks("ticks");
    ticks.add(0);
    try (LossyProxy proxy = new LossyProxy(server);
        Connection connection = DriverManager.getConnection(client.url(proxy.url()))) {
      ResultSet rows = connection.createStatement().executeQuery("SELECT STREAM n FROM ticks");
      List<Long> seen = new ArrayList<>();
      for (long n = 1; n <= 6; n++) {
        proxy.loseNextAnswer(true);
        ticks.add(n);
        assertThat(rows.next()).isTrue();
        seen.add(rows.getLong(1));
      }
      proxy.loseNextAnswer(false);
      assertThat(seen).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
      assertThat(proxy.lost).hasPositiveValue();
    }
  }

  @Test
  void onlyTheLastFrameCanBeFetchedAgain() throws Exception {
    int id = server.newStatement();
    server.ask(
        ("{request: 'prepareAndExecute', connectionId: 'c', statementId: %d,"
                + " sql: 'VALUES 1, 2, 3, 4', maxRowsInFirstFrame: 1}")
            .formatted(id));
    String fetch =
        "{request: 'fetch', connectionId: 'c', statementId: "
            + id
            + ", offset: %d, fetchMaxRowCount: 1}";
    server.ask(fetch.formatted(0)); // In case the first frame was empty.
    assertThat(server.ask(fetch.formatted(1)).at("/frame/rows")).hasToString("[[2]]");
    assertThat(server.ask(fetch.formatted(1)).at("/frame/rows")).hasToString("[[2]]");
    assertThat(server.ask(fetch.formatted(2)).at("/frame/rows")).hasToString("[[3]]");
    for (int wrong : List.of(1, 4)) {
      assertThat(server.ask(fetch.formatted(wrong)).get("errorMessage").asText())
          .isEqualTo("cannot fetch from row %d: the query is at row 3", wrong);
    }
  }

  @Test
  void aClientIsNeverToldToRunAStatementAgain() throws Exception {
    int unknown = server.newStatement() + 1;
    for (String request :
        List.of("'fetch'", "'prepareAndExecute', sql: 'VALUES 1'", "'syncResults', offset: 1")) {
      JsonNode answer =
          server.ask(
              "{connectionId: 'c', statementId: %d, request: %s}".formatted(unknown, request));
      assertThat(answer.get("response").asText()).isEqualTo("error");
    }
  }
}

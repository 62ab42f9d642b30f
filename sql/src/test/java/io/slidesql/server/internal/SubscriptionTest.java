package io.slidesql.server.internal;

import static io.slidesql.server.internal.TestServer.execute;
import static io.slidesql.server.internal.TestServer.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.server.internal.session.Limits;
import java.net.InetAddress;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Queries that do not end: their rows come at once, and they stop when nobody wants them. */
@Timeout(120)
class SubscriptionTest {
  private static final String SUBSCRIBE = "SELECT STREAM n FROM ticks";
  private static final Duration TOO_LONG = Limits.DEFAULT.idle().plusSeconds(1);

  private final TestServer server = new TestServer();
  private final Ticks ticks = server.addTicks("ticks");

  @AfterEach
  void stop() {
    server.close();
  }

  private static long next(ResultSet rows) throws SQLException {
    assertThat(rows.next()).isTrue();
    return rows.getLong(1);
  }

  private static FutureTask<Boolean> waitForRow(ResultSet rows) {
    FutureTask<Boolean> waiting = new FutureTask<>(rows::next);
    new Thread(waiting).start();
    return waiting;
  }

  @Test
  void theFirstFrameDoesNotWaitForRows() throws Exception {
    JsonNode frame =
        server
            .ask(
                "{request: 'prepareAndExecute', connectionId: 'c', statementId: %d, sql: '%s'}"
                    .formatted(server.newStatement(), SUBSCRIBE))
            .at("/results/0/firstFrame");
    assertThat(frame.get("rows")).isEmpty();
    assertThat(frame.get("done").asBoolean()).isFalse();
  }

  @Test
  void theThinDriverGetsTheNewestRow() throws SQLException {
    try (Connection connection = server.connect(Client.THIN)) {
      execute(connection, "CREATE STREAM s (x BIGINT)");
      ResultSet rows = connection.createStatement().executeQuery("SELECT STREAM x FROM s");
      for (long x = 1; x <= 3; x++) {
        execute(connection, "INSERT INTO s VALUES (" + x + ")");
        assertThat(next(rows)).isEqualTo(x);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFewRowsAreEnoughAndClosingTheStatementClosesTheSource(Client client) throws Exception {
    ticks.add(1, 2);
    try (Connection connection = server.connect(client)) {
      Statement statement = connection.createStatement();
      assertThat(next(statement.executeQuery(SUBSCRIBE))).isEqualTo(1);
      statement.close();
      ticks.awaitClosed();
    }
  }

  @ParameterizedTest
  @EnumSource
  void closingTheConnectionClosesTheSource(Client client) throws Exception {
    ticks.add(1);
    try (Connection connection = server.connect(client)) {
      connection.createStatement().executeQuery(SUBSCRIBE);
    }
    ticks.awaitClosed();
  }

  @Test
  void closingTheThinDriversResultSetClosesTheSource() throws Exception {
    try (Connection connection = server.connect(Client.THIN)) {
      connection.createStatement().executeQuery(SUBSCRIBE).close();
      ticks.awaitClosed();
    }
  }

  @Test
  void cancelReachesTheServerAndTheStatementRunsAgain() throws Exception {
    try (Connection connection = server.connect(Client.THIN);
        PreparedStatement statement = connection.prepareStatement(SUBSCRIBE)) {
      FutureTask<Boolean> waiting = waitForRow(statement.executeQuery());
      statement.cancel();
      ticks.awaitClosed();
      assertThatThrownBy(waiting::get)
          .cause()
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("cancel");
      ticks.add(5);
      assertThat(next(statement.executeQuery())).isEqualTo(5);
    }
  }

  @Test
  void theThinDriverKeepsToATimeoutAndToMaxRows() throws Exception {
    try (Connection connection = server.connect(Client.THIN);
        PreparedStatement statement = connection.prepareStatement(SUBSCRIBE)) {
      statement.setMaxRows(2);
      ticks.add(1, 2);
      assertThat(rows(statement.executeQuery())).containsExactly("1", "2");
      ticks.awaitClosed();
      statement.setQueryTimeout(1);
      assertThatThrownBy(statement.executeQuery()::next).isInstanceOf(SQLTimeoutException.class);
      ticks.awaitClosed();
    }
  }

  @ParameterizedTest
  @EnumSource
  void anAbandonedQueryIsStoppedAndNeverRunAgainInSilence(Client client) throws Exception {
    ticks.add(1, 2);
    try (Connection connection = server.connect(client)) {
      ResultSet rows = connection.createStatement().executeQuery(SUBSCRIBE);
      assertThat(next(rows)).isEqualTo(1);
      server.pass(TOO_LONG);
      ticks.awaitClosed();
      ticks.add(3, 4, 5, 6);
      assertThatThrownBy(() -> rows(rows)).hasMessageContaining("not read for 300 s");
      assertThat(ticks.opened.availablePermits()).isOne();
    }
  }

  @Test
  void aQueryThatIsReadIsNotStoppedNorIsAnIdleStatement() throws Exception {
    try (Connection connection = server.connect(Client.THIN)) {
      PreparedStatement idle = connection.prepareStatement("VALUES 1");
      ResultSet rows = connection.createStatement().executeQuery(SUBSCRIBE);
      for (long n = 0; n < 5; n++) {
        server.pass(Limits.DEFAULT.idle().dividedBy(2));
        ticks.add(n);
        assertThat(next(rows)).isEqualTo(n);
      }
      assertThat(rows(idle.executeQuery())).containsExactly("1");
      server.pass(TOO_LONG.plusDays(1));
      assertThat(connection.isValid(0)).isFalse();
    }
  }

  @Test
  void aLongCommandIsNotIdleButCanBeCancelled() throws Exception {
    try (Connection connection = server.connect(Client.THIN);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE t (n BIGINT)");
      FutureTask<Integer> slow = startInsert(statement);
      server.pass(TOO_LONG.plusDays(1));
      ticks.add(7);
      assertThat(slow.get()).isOne();

      FutureTask<Integer> unwanted = startInsert(statement);
      statement.cancel();
      assertThatThrownBy(unwanted::get).cause().hasMessageContaining("cancelled");
      statement.setQueryTimeout(1);
      assertThatThrownBy(startInsert(statement)::get).hasCauseInstanceOf(SQLTimeoutException.class);
      assertThat(rows(connection, "TABLE t")).containsExactly("7");

      statement.addBatch("INSERT INTO t VALUES (8)");
      statement.addBatch("INSERT INTO t " + SUBSCRIBE + " LIMIT 1");
      assertThatThrownBy(statement::executeBatch)
          .isInstanceOf(SQLTimeoutException.class)
          .hasMessageContaining("statement 2 of the batch");
      assertThat(rows(connection, "TABLE t")).containsExactly("7", "8");
    }
  }

  private FutureTask<Integer> startInsert(Statement statement) throws InterruptedException {
    FutureTask<Integer> insert =
        new FutureTask<>(() -> statement.executeUpdate("INSERT INTO t " + SUBSCRIBE + " LIMIT 1"));
    new Thread(insert).start();
    ticks.opened.acquire();
    return insert;
  }

  @Test
  void stoppingTheServerFailsAWaitingSubscriber() throws Exception {
    try (Connection connection = server.connect(Client.THIN)) {
      FutureTask<Boolean> waiting =
          waitForRow(connection.createStatement().executeQuery(SUBSCRIBE));
      server.stop();
      assertThatThrownBy(waiting::get).cause().isInstanceOf(SQLException.class);
      ticks.awaitClosed();
    }
  }

  @Test
  void aSlowSubscriberIsCutOffWithoutAGap() throws SQLException {
    ServerSettings settings =
        new ServerSettings(InetAddress.getLoopbackAddress(), 0, null, null, Limits.DEFAULT);
    try (TestServer small = new TestServer(Policy.DEFAULT.withBacklogBytes(100_000), settings);
        Connection connection = small.connect(Client.THIN)) {
      execute(connection, "CREATE STREAM s (x BIGINT)");
      ResultSet rows = connection.createStatement().executeQuery("SELECT STREAM x FROM s");
      PreparedStatement insert = connection.prepareStatement("INSERT INTO s VALUES (?)");
      for (int x = 1; x <= 50_000; x++) {
        insert.setLong(1, x);
        insert.addBatch();
        if (x % 1000 == 0) {
          insert.executeBatch();
        }
      }
      AtomicLong read = new AtomicLong();
      assertThatThrownBy(
              () -> {
                while (read.get() < 50_000) {
                  assertThat(next(rows)).isEqualTo(read.incrementAndGet());
                }
              })
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("behind");
    }
  }
}

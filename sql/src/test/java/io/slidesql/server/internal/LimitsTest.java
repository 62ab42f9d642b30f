package io.slidesql.server.internal;

import static io.slidesql.server.internal.TestServer.execute;
import static io.slidesql.server.internal.TestServer.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.server.internal.session.Limits;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class LimitsTest {
  private static final int STATEMENTS = 256;
  private static final Limits LIMITS = new Limits(2 << 20, 2, Duration.ofMinutes(1));

  private final TestServer server = new TestServer(LIMITS);

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @EnumSource
  void aLargeRequestIsRefusedAndTheConnectionGoesOn(Client client) throws SQLException {
    try (Connection connection = server.connect(client);
        PreparedStatement query =
            connection.prepareStatement("SELECT CHAR_LENGTH(CAST(? AS VARCHAR))")) {
      query.setString(1, "x".repeat(3 * LIMITS.requestBytes()));
      assertThatThrownBy(query::executeQuery)
          .hasMessageContaining("over the limit of 2097152 bytes");
      query.setString(1, "x".repeat(LIMITS.requestBytes() - 10_000));
      assertThat(rows(query.executeQuery())).containsExactly("2087152");
    }
  }

  @Test
  void longAndDeepStatementsAreRefused() throws SQLException {
    int most = 64;
    try (Connection connection = server.connect(Client.THIN)) {
      assertThatThrownBy(() -> rows(connection, "VALUES 1" + " ".repeat(1_000_000)))
          .hasMessageContaining("over the limit of 1000000");
      assertThat(rows(connection, "SELECT " + "ABS(".repeat(most) + "1" + ")".repeat(most)))
          .containsExactly("1");
      assertThatThrownBy(() -> rows(connection, "SELECT " + "(".repeat(most + 1) + "1"))
          .hasMessageContaining("nested too deeply");
      assertThatThrownBy(() -> rows(connection, "SELECT 1" + " + 1".repeat(20_000)))
          .hasMessageContaining("nested too deeply");
      String brackets = "(".repeat(most + 1);
      assertThat(rows(connection, "SELECT '%s' /* %<s */ AS \"%<s\" -- %<s".formatted(brackets)))
          .containsExactly(brackets);
    }
  }

  @Test
  void aConnectionOverTheLimitIsRefusedUnlessAnotherIsIdle() throws SQLException {
    try (Connection idle = server.connect(Client.THIN);
        Connection busy = server.connect(Client.THIN)) {
      assertThatThrownBy(() -> server.connect(Client.THIN))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("2 connections, which is its limit");
      server.pass(LIMITS.idle().plusSeconds(1));
      assertThat(busy.isValid(0)).isTrue();
      server.connect(Client.THIN).close();
      assertThat(idle.isValid(0)).isFalse();
      assertThat(busy.isValid(0)).isTrue();
    }
  }

  @Test
  void statementsOverTheLimitAreRefusedUnlessOthersAreIdle() throws SQLException {
    try (Connection connection = server.connect(Client.THIN)) {
      for (int i = 0; i < STATEMENTS; i++) {
        connection.createStatement();
      }
      assertThatThrownBy(connection::createStatement).hasMessageContaining("256 open statements");
      server.pass(LIMITS.idle().plusSeconds(1));
      assertThat(rows(connection, "VALUES 1")).containsExactly("1");
    }
  }

  @Test
  void queriesOverTheLimitAreRefused() throws SQLException {
    server.addTicks("ticks");
    try (Connection connection = server.connect(Client.THIN)) {
      for (int i = 0; i < LIMITS.queries(); i++) {
        connection.createStatement().executeQuery("SELECT STREAM n FROM ticks");
      }
      assertThatThrownBy(() -> rows(connection, "VALUES 1"))
          .hasMessageContaining("running 4 queries");
    }
  }

  @Test
  void failuresAndListingsLeaveNothingBehind() throws SQLException {
    try (Connection connection = server.connect(Client.STOCK_PROTOBUF);
        Statement statement = connection.createStatement()) {
      for (int i = 0; i <= STATEMENTS; i++) {
        assertThatThrownBy(() -> connection.prepareStatement("SELEC"))
            .hasStackTraceContaining("syntax error");
        connection.getMetaData().getTableTypes();
      }
      execute(connection, "CREATE TABLE t (x VARCHAR)", "INSERT INTO t VALUES ('a')");
      for (int i = 0; i <= LIMITS.queries(); i++) {
        assertThatThrownBy(() -> statement.executeQuery("SELECT CAST(x AS INTEGER) FROM t"))
            .hasMessageContaining("not a number");
      }
      assertThat(rows(connection, "VALUES 1")).containsExactly("1");
    }
  }
}

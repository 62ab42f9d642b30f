package io.slidesql.server.internal;

import static io.slidesql.server.internal.TestServer.execute;
import static io.slidesql.server.internal.TestServer.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Values reach every client as the embedded driver gives them. */
@Timeout(120)
class ValuesTest {
  private static final String EVERY_TYPE =
      """
      SELECT TRUE, CAST(-1 AS TINYINT), CAST(2 AS SMALLINT), 3, CAST(4 AS BIGINT), 9007199254740993,
        CAST(1.50 AS DECIMAL(5, 2)), CAST(0.1 AS REAL), 1e-300, CAST('Infinity' AS DOUBLE),
        CAST('-Infinity' AS DOUBLE), '数"x', CAST('' AS VARCHAR), X'00ff', DATE '1969-12-31',
        TIME '01:02:03', TIMESTAMP '2026-01-02 03:04:05.678', NULL, CAST(NULL AS DOUBLE),
        ARRAY[1.5e0, NULL], ARRAY[CAST(1 AS BIGINT)], ARRAY['a', 'b'], CAST(NULL AS DOUBLE ARRAY)
      """;

  private final TestServer server = new TestServer();

  @AfterEach
  void stop() {
    server.close();
  }

  private static List<Object> firstRow(Connection connection, String sql) throws SQLException {
    List<Object> values = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.next()).isTrue();
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        Object value = rows.getObject(i);
        values.add(rows.getMetaData().getColumnTypeName(i));
        values.add(
            value instanceof Array array ? Arrays.asList((Object[]) array.getArray()) : value);
      }
    }
    return values;
  }

  @ParameterizedTest
  @EnumSource
  void everyTypeArrivesUnchanged(Client client) throws SQLException {
    try (Connection embedded = DriverManager.getConnection("jdbc:slidesql:");
        Connection remote = server.connect(client)) {
      assertThat(firstRow(remote, EVERY_TYPE))
          .contains(9007199254740993L, Double.NEGATIVE_INFINITY, Arrays.asList(1.5, null))
          .containsExactlyElementsOf(firstRow(embedded, EVERY_TYPE));
    }
  }

  @ParameterizedTest
  @EnumSource
  void typesThatTheProtocolLacksArriveAsText(Client client) throws SQLException {
    String sql =
        "SELECT INTERVAL '90' SECOND, INTERVAL '1-2' YEAR TO MONTH, MAP['a', 1], ROW(1, 'a')";
    try (Connection embedded = DriverManager.getConnection("jdbc:slidesql:");
        Connection remote = server.connect(client)) {
      assertThat(rows(remote, sql)).isEqualTo(rows(embedded, sql));
    }
  }

  @ParameterizedTest
  @EnumSource
  void notANumberArrivesOrIsRefused(Client client) throws SQLException {
    String sql = "SELECT CAST('NaN' AS DOUBLE)";
    try (Connection connection = server.connect(client)) {
      if (client == Client.STOCK_JSON) {
        assertThatThrownBy(() -> rows(connection, sql))
            .hasMessageContaining("serialization=protobuf");
      } else {
        assertThat(firstRow(connection, sql)).containsExactly("DOUBLE", Double.NaN);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void parametersArriveUnchanged(Client client) throws SQLException {
    try (Connection connection = server.connect(client)) {
      execute(
          connection,
          "CREATE TABLE t (ts TIMESTAMP, d DATE, n BIGINT, x DOUBLE, m DECIMAL(5, 2), s VARCHAR,"
              + " b VARBINARY, p DOUBLE ARRAY)");
      try (PreparedStatement insert =
          connection.prepareStatement("INSERT INTO t VALUES (?, ?, ?, ?, ?, ?, ?, ?)")) {
        insert.setTimestamp(1, Timestamp.valueOf("2026-01-02 03:04:05.678"));
        insert.setDate(2, Date.valueOf("2026-01-02"));
        insert.setInt(3, 7);
        insert.setDouble(4, Double.NaN);
        insert.setBigDecimal(5, new BigDecimal("1.25"));
        insert.setString(6, "it's");
        insert.setBytes(7, new byte[] {1, -1});
        insert.setArray(8, connection.createArrayOf("DOUBLE", new Double[] {0.1, 2.0}));
        assertThat(insert.executeUpdate()).isEqualTo(1);
        insert.setDate(1, Date.valueOf("2026-01-03"));
        insert.setDouble(4, 0.1);
        insert.setNull(6, Types.VARCHAR);
        insert.addBatch();
        assertThat(insert.executeBatch()).containsExactly(1);
      }
      assertThat(
              rows(
                  connection,
                  "SELECT ts + INTERVAL '0.001' SECOND, d, n, x = 0.1e0, m, s, b = X'01ff', p FROM t"))
          .containsExactly(
              "2026-01-02 03:04:05.679,2026-01-02,7,false,1.25,it's,true,[0.1, 2.0]",
              "2026-01-03 00:00:00.001,2026-01-02,7,true,1.25,null,true,[0.1, 2.0]");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLongResultComesWholeAndInOrder(Client client) throws SQLException {
    String digits = "(VALUES 0, 1, 2, 3, 4, 5, 6, 7, 8, 9)";
    String sql =
        "SELECT a * 1000 + b * 100 + c * 10 + d AS n FROM %s t (a), %<s u (b), %<s v (c), %<s w (d) ORDER BY n"
            .formatted(digits);
    try (Connection connection = server.connect(client);
        Statement statement = connection.createStatement()) {
      List<String> all = rows(statement.executeQuery(sql));
      assertThat(all).hasSize(10_000);
      for (int i = 0; i < all.size(); i++) {
        assertThat(all.get(i)).isEqualTo(Integer.toString(i));
      }
      statement.setMaxRows(3);
      assertThat(rows(statement.executeQuery("VALUES 1, 2, 3, 4"))).containsExactly("1", "2", "3");
    }
  }

  @Test
  void theThinDriverGetsWarnings() throws SQLException {
    Ticks ticks = server.addTicks("ticks");
    ticks.add(2, 1);
    try (Connection connection = server.connect(Client.THIN);
        Statement statement = connection.createStatement()) {
      String sql = "SELECT STREAM COUNT(n) OVER (ORDER BY n ROWS 5 PRECEDING) FROM ticks LIMIT 2";
      assertThat(rows(statement.executeQuery(sql))).containsExactly("1", "2");
      assertThat(statement.getWarnings().getMessage()).contains("late");
    }
  }

  @Test
  void warningsThatDoNotFitAreCounted(@TempDir Path folder) throws Exception {
    StringJoiner all = new StringJoiner(" UNION ALL ");
    try (Connection connection = server.connect(Client.THIN);
        Statement statement = connection.createStatement()) {
      for (int i = 0; i < 10; i++) {
        Path file = Files.writeString(folder.resolve(i + ".csv"), "x\n1\noops\n");
        statement.execute(
            "CREATE TABLE t%d (x DOUBLE) WITH (path = '%s', errors = 'skip')".formatted(i, file));
        all.add("SELECT x FROM t" + i);
      }
      assertThat(rows(statement.executeQuery(all.toString()))).hasSize(10);
      Iterable<Throwable> warnings = statement.getWarnings();
      assertThat(warnings).last().hasToString("java.sql.SQLWarning: more warnings are left out: 2");
    }
  }

  @Test
  void theThinDriverGetsTheWarningsOfAnInsert(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a.csv"), "x\n1\noops\n");
    try (Connection connection = server.connect(Client.THIN);
        Statement statement = connection.createStatement()) {
      execute(
          connection,
          "CREATE TABLE a (x DOUBLE) WITH (path = '" + file + "', errors = 'skip')",
          "CREATE STREAM s (x DOUBLE)");
      assertThat(statement.executeUpdate("INSERT INTO s SELECT x FROM a")).isEqualTo(1);
      assertThat(statement.getWarnings().getMessage()).contains("oops");
    }
  }
}

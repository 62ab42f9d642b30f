package io.slidesql.calcite.internal.insert;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.policy.Policy;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import org.apache.calcite.avatica.util.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InsertTest {
  private final Client db = Client.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void takesLiteralsAndExpressionsOfEveryType() {
    db.run(
        """
        CREATE TABLE t (b BOOLEAN, y TINYINT, h SMALLINT, i INT, l BIGINT, m DECIMAL(5, 2), r REAL,
          d DOUBLE PRECISION, s TEXT, v VARBINARY, date DATE, time TIME, timestamp TIMESTAMP,
          p DOUBLE ARRAY)""");
    db.run(
        """
        INSERT INTO t VALUES
          (TRUE, -1, 2, 3, 4, 1.5, 0.5, -1e3, 'it''s 数', x'0102', DATE '1970-01-02',
            TIME '00:00:01.5', TIMESTAMP '1970-01-01 00:00:00.007', ARRAY[1, -2.5]),
          (1 = 1, '-1', 1 + 1, 6 / 2, 4.0, '1.50', 1 / 2, -(10 * 100), 'it''s' || ' 数', x'01' || x'02',
            TIMESTAMP '1970-01-02 00:00:00', '00:00:01.500', '1970-01-01T01:00:00.007+01:00',
            '[1, -2.5]')""");
    db.run("INSERT INTO t SELECT * FROM t LIMIT 1");
    List<Object> expected =
        row(
            true,
            (byte) -1,
            (short) 2,
            3,
            4L,
            new BigDecimal("1.50"),
            0.5f,
            -1000.0,
            "it's 数",
            new ByteString(new byte[] {1, 2}),
            1,
            1500,
            7L,
            List.of(1.0, -2.5));
    assertThat(db.rows("SELECT * FROM t")).containsExactly(expected, expected, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          INTEGER      | 1.5                             | 1.5 is not a whole number
          INTEGER      | 3 / 2                           | is not a whole number
          INTEGER      | 2147483648                      | is out of range
          BIGINT       | 9223372036854775808             | is out of range
          BIGINT       | '1e999999999'                   | is out of range
          DECIMAL(4,1) | 1.25                            | more than 1 digits after the point
          DECIMAL(4,1) | 1000                            | is out of range
          REAL         | 1e300                           | is out of range
          DOUBLE       | '1d'                            | '1d' is not a number
          DOUBLE       | DATE '2026-01-01'               | is not a number
          VARCHAR(2)   | 'abc'                           | is longer than 2 characters
          BOOLEAN      | 2                               | neither true nor false
          TIMESTAMP    | 1000                            | is not a date or a time
          TIMESTAMP    | 1000 * 1000                     | is not a date or a time
          TIMESTAMP    | '2026-02-30 00:00:00'           | is not a date or a time
          TIMESTAMP    | TIMESTAMP '2026-01-01 00:00:00.0001' | finer than a millisecond
          DATE         | TIMESTAMP '2026-01-01 10:00:00' | has a time of day
          DOUBLE ARRAY | ARRAY['a']                      | is not an array of numbers
          INT NOT NULL | NULL                            | NOT NULL
          """)
  void cutsNothingInSilence(String type, String value, String message) {
    db.run("CREATE TABLE t (x " + type + ")");
    db.refuses("INSERT INTO t VALUES (" + value + ")", "t.x", message);
    assertThat(db.rows("SELECT * FROM t")).isEmpty();
  }

  @Test
  void takesColumnListsAndParameters() {
    db.run("CREATE TABLE t (a INTEGER, b VARCHAR, c DOUBLE ARRAY, d TIMESTAMP)");
    assertThat(
            db.batch(
                "INSERT INTO t (C, a, b) VALUES (ARRAY[?, 0], ? + 1, UPPER(CAST(? AS VARCHAR))), (?, ?, DEFAULT)",
                List.of(row(1, 2, "x", new double[] {3, 4}, "5"))))
        .containsExactly(2);
    db.batch(
        "INSERT INTO t (d, a) SELECT DATE '1970-01-02', a FROM t WHERE a > ?", List.of(row(4)));
    assertThat(db.rows("SELECT * FROM t"))
        .containsExactly(
            row(3, "X", List.of(1.0, 0.0), null),
            row(5, null, List.of(3.0, 4.0), null),
            row(5, null, null, 86_400_000L));
    db.refuses("INSERT INTO t VALUES (1)", "needs 4 values in each row (a, b, c, d), but has 1");
    db.refuses("INSERT INTO t (a, A) VALUES (1, 2)", "named twice");
    db.refuses("INSERT INTO t (e) VALUES (1)", "t has no column e");
    db.refuses("INSERT INTO u VALUES (1)", "no stream or table named u");
  }

  @Test
  void aJdbcBatchIsAllOrNothing() throws SQLException {
    try (Connection connection = DriverManager.getConnection("jdbc:slidesql:")) {
      Client client = new Client(Session.of(connection));
      client.run("CREATE TABLE t (ts TIMESTAMP, x INTEGER)");
      try (PreparedStatement insert = connection.prepareStatement("INSERT INTO t VALUES (?, ?)")) {
        for (double last : new double[] {0.5, 7}) {
          for (int i = 0; i <= 5000; i++) {
            insert.setObject(1, LocalDateTime.of(1970, 1, 1, 0, 0, 1));
            insert.setDouble(2, i < 5000 ? 1 : last);
            insert.addBatch();
          }
          if (last == 7) {
            assertThat(insert.executeBatch()).hasSize(5001).containsOnly(1);
          } else {
            assertThatThrownBy(insert::executeBatch).hasMessageContaining("0.5");
            insert.clearBatch();
          }
        }
      }
      assertThat(client.one("SELECT SUM(x), MAX(ts) FROM t")).isEqualTo(row(5007L, 1000L));
    }
  }

  @Test
  void refusesAnEndlessQueryAndADroppedTarget() {
    db.run("CREATE STREAM s (x DOUBLE)", "CREATE TABLE t (x DOUBLE)");
    db.refuses("INSERT INTO t SELECT STREAM x FROM s", "takes a query that ends");
    Prepared.Command insert = (Prepared.Command) db.session.prepare("INSERT INTO s VALUES (1)");
    db.run("DROP STREAM s");
    assertThatThrownBy(() -> insert.action().execute(List.of(List.of()), Cancellation.unset()))
        .hasMessageContaining("the stream s was dropped");
  }

  @Test
  void aCancelledInsertChangesNothing() {
    db.run("CREATE TABLE t (x INTEGER)", "INSERT INTO t VALUES (1)");
    Prepared.Command insert =
        (Prepared.Command) db.session.prepare("INSERT INTO t SELECT * FROM t");
    Cancellation cancellation = Cancellation.unset();
    cancellation.flag().set(true);
    assertThatThrownBy(() -> insert.action().execute(List.of(List.of()), cancellation))
        .hasMessage("the statement was cancelled");
    assertThat(db.rows("SELECT * FROM t")).hasSize(1);
  }

  @Test
  void limitsATableAndAStatement() {
    try (Client small = new Client(new Database(Policy.DEFAULT.withStateBytes(10_000)))) {
      small.run("CREATE TABLE t (x DOUBLE)");
      String sql = "INSERT INTO t VALUES (?)";
      assertThatThrownBy(() -> small.batch(sql, Collections.nCopies(2000, row(1))))
          .hasMessageContaining("one INSERT may hold up to 10000 bytes");
      small.batch(sql, Collections.nCopies(1000, row(1)));
      assertThatThrownBy(() -> small.batch(sql, Collections.nCopies(1000, row(1))))
          .hasMessageContaining("has no room for these rows");
      assertThat(small.value("SELECT COUNT(*) FROM t")).isEqualTo(1000L);
      small.run("CREATE TABLE notes (note VARCHAR)");
      var notes = Collections.nCopies(100, row("x".repeat(600_000)));
      assertThatThrownBy(() -> small.batch("INSERT INTO notes VALUES (?)", notes))
          .hasMessageContaining("passed at row 2;");
    }
  }
}

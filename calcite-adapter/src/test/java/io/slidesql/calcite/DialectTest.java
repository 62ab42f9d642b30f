package io.slidesql.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectTest {
  private final TestDatabase db = new TestDatabase();

  @BeforeEach
  void load(@TempDir Path folder) throws IOException, SQLException {
    db.addCsv(
        folder,
        "Prices",
        """
        timestamp,Value,time,date,key,count,class,open,year,größe
        2026-01-02 03:04:05.250,1.5,7,2026-01-02,k,2,c,9,1999,数
        """,
        Map.of());
  }

  @AfterEach
  void close() throws SQLException {
    db.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT timestamp, value, time, date, key, count, class, open, year FROM prices | 2026-01-02 03:04:05.250,1.5,7,2026-01-02,k,2,c,9,1999
          SELECT p.count + COUNT(count) AS count FROM prices p GROUP BY count            | 3
          SELECT CAST(timestamp AS DATE) AS date, CAST(date AS TIMESTAMP) FROM prices    | 2026-01-02,2026-01-02 00:00:00
          SELECT EXTRACT(YEAR FROM timestamp) - year, FLOOR(timestamp TO DAY) FROM prices | 27,2026-01-02 00:00:00
          SELECT time FROM prices WHERE date = DATE '2026-01-02' AND timestamp > TIMESTAMP '2026-01-02 03:04:05'; | 7
          SELECT date + INTERVAL '100' DAY, TIMESTAMPDIFF(HOUR, date, timestamp) FROM prices | 2026-04-12,3
          SELECT "VALUE", größe FROM "prices" WHERE größe = '数'                          | 1.5,数
          SELECT time / count, AVG(time), time % count FROM prices GROUP BY time, count  | 3.5,7.0,1
          SELECT ROUND(value / 0, 1), ROUND((value - value) / 0), ROUND(value) FROM prices | Infinity,NaN,2.0
          SELECT CASE WHEN time != 7 THEN 'normal' ELSE 'odd' END, GREATEST(1, time) FROM prices | odd,7
          SELECT SUM(x), COVAR_POP(x, x) FROM (VALUES (2000000000), (2000000000)) AS t (x) | 4000000000,0.0
          SELECT 1 AS one, 2 AS rows, CAST(3 AS INTEGER) AS order                        | 1,2,3
          SELECT CAST(timestamp AS VARCHAR), CAST(FLOOR(timestamp TO DAY) AS VARCHAR) FROM prices | 2026-01-02 03:04:05.250,2026-01-02 00:00:00
          SELECT COVAR_SAMP(x, x) FROM (VALUES (1), (2)) AS t (x)                        | 0.5
          SELECT SUM(x) FROM (VALUES (1e300), (1e0), (-1e300)) AS t (x)                  | 1.0
          SELECT WINDOW_VAR(x, CAST(1 + 1 AS BIGINT), CONCAT('epsilon=', '0')) FROM (VALUES (9), (1), (3)) AS t (x) | 2.0
          SELECT weight FROM TABLE(CLUSTER_CENTERS((SELECT WINDOW_KMEDIAN(value, 2) FROM prices))) | 1
          SELECT WINDOW_COUNT(value), WINDOW_VAR(value, 5) FROM prices WHERE time < 0    | 0,null
          SELECT WINDOW_COUNT(value), LISTAGG(key) FROM prices WHERE time < 0            | 0,null
          SELECT x FROM (VALUES (0e0), (-1e0), (9e0)) AS t (x) WHERE x > 0 AND LN(x) > 1 | 9.0
          SELECT x FROM (VALUES ('n/a'), ('1')) AS t (x) WHERE x = 'n/a' OR CAST(x AS INTEGER) > 1 | n/a
          SELECT time FROM prices WHERE timestamp BETWEEN '2026-01-02 03:04' AND '2026-01-02T04:04:06+01:00' | 7
          SELECT date + INTERVAL '90' MINUTE, COUNT(*) FROM prices GROUP BY date + INTERVAL '90' MINUTE | 2026-01-02 01:30:00,1
          SELECT JSON_VALUE(s, '$.count' RETURNING BIGINT), JSON_VALUE(s, '$.count' RETURNING DOUBLE) FROM (SELECT WINDOW_STATS(value) AS s FROM prices) | 1,1.0
          SELECT CAST(value * 0 AS VARCHAR), CAST(x AS VARCHAR) FROM prices, (VALUES 0.50) AS t (x) | 0.0,0.50
          SELECT RAND() - RAND() = 0, u - u, u BETWEEN 0 AND 1 FROM (SELECT RAND() AS u) | false,0.0,true
          SELECT LEAD(x) OVER (), SUM(x) OVER (ORDER BY x) FROM (VALUES 2, 1, 3) AS t (x) ORDER BY 2 LIMIT 1 | 3,1
          SELECT SUM(x) OVER (ORDER BY x ROWS x - 2 PRECEDING) FROM (VALUES 2, 3, 4) AS t (x) ORDER BY x OFFSET 2 | 9
          SELECT time FROM prices LIMIT 18446744073709551616                             | 7
          SELECT LISTAGG(key) OVER (ROWS 1 PRECEDING), RANK() OVER (ORDER BY time) FROM prices | k,1
          """)
  void answers(String sql, String row) throws SQLException {
    assertThat(db.rows(sql)).containsExactly(row);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT valu FROM prices              | Column 'valu' not found in any table at line 1, column 8; did you mean 'Value'?
          SELECT 1 FROM price                  | Object 'price' not found at line 1, column 15; did you mean 'Prices'?
          SELECT WINDOW_VR(value) FROM prices  | did you mean 'WINDOW_VAR'?
          SELECT order FROM prices             | syntax error at line 1, column 8: unexpected 'order'; if it is a name, put it in double quotes
          SELECT 'abc                          | the quote is never closed
          SELEC 1                              | unexpected 'SELEC'; expected SELECT
          SELECT 1; SELECT 2                   | expected the end of the statement
          SELECT WINDOW_VAR(key) FROM prices   | WINDOW_VAR: x must be a number, but is text (at line 1, column 8)
          SELECT 1, WINDOW_VAR(value, 0) FROM prices | at least 1 row, but is 0 (at line 1, column 11)
          SELECT CAST(key AS DOUBLE) FROM prices | "k" (at line 2)
          SELECT time * 9223372036854775807 FROM prices | overflow (at line 2)
          SELECT SUM(x) FROM (VALUES (9223372036854775807), (1)) AS t (x) | does not fit a BIGINT
          SELECT SKETCH_RESULT(WINDOW_VAR_SKETCH(value, INTERVAL '1.5' SECOND, timestamp), INTERVAL '120' MINUTE) FROM prices | (INTERVAL '2' HOUR) is longer than the sketch's (INTERVAL '1.5' SECOND)
          SELECT time FROM prices LIMIT 1.5    | LIMIT must be a whole number
          SELECT (SELECT * FROM (VALUES 1, 2)) | a subquery that stands for a value gave more than one row
          SELECT date + INTERVAL '1 day' FROM prices | unit goes after the quotes
          SELECT 1 FROM prices GROUP BY SESSION(timestamp, INTERVAL '1' HOUR) | TUMBLE and HOP do
          SELECT LISTAGG(key) OVER (ORDER BY time RANGE 1 PRECEDING) FROM prices | LISTAGG: a RANGE frame with an offset does not work
          """)
  void errorsNameTheCauseAndThePlace(String sql, String message) {
    assertThat(db.error(sql)).contains(message).doesNotContain("Exception");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT COUNT(*) FROM prices, (VALUES 1, 2) AS t (n), numbers WHERE x < n + time | 17
          SELECT COUNT(*) FROM (VALUES 1, 2, 30) AS t (n) WHERE n > (SELECT AVG(x) FROM numbers) | 1
          SELECT COUNT(*) FROM (VALUES -1, 2) AS t (n) LEFT JOIN numbers ON x < n         | 3
          """)
  void aJoinWithoutKeysReadsItsTableOnce(String sql, String count) throws SQLException {
    record Whole(int x) {}
    AtomicInteger reads = new AtomicInteger();
    Iterable<Whole> numbers =
        () -> {
          reads.incrementAndGet();
          return IntStream.range(0, 20).mapToObj(Whole::new).iterator();
        };
    SlideSql.registerTable(db.connection, "numbers", Whole.class, numbers);
    assertThat(db.rows(sql)).containsExactly(count);
    assertThat(reads).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aViewMayHaveAnyLineEnds(String end) throws SQLException {
    db.execute("CREATE VIEW v AS\nSELECT 1\n+ 20\n;".replace("\n", end));
    assertThat(db.rows("TABLE v")).containsExactly("21");
  }

  @Test
  void failedQueriesLeaveNothingBehind() throws SQLException {
    for (int i = 0; i < 50; i++) {
      assertThat(db.error("SELECT missing FROM prices")).contains("missing");
    }
    assertThat(db.rows("VALUES 1")).containsExactly("1");
  }

  @Test
  void aPreparedQueryRunsAgainWithOtherParameters() throws SQLException {
    try (PreparedStatement query =
        db.connection.prepareStatement(
            "SELECT value * ?, timestamp FROM prices WHERE key = ? LIMIT ?")) {
      query.setInt(1, 2);
      query.setString(2, "other");
      query.setInt(3, 5);
      assertThat(query.executeQuery().next()).isFalse();
      query.setString(2, "k");
      ResultSet rows = query.executeQuery();
      assertThat(rows.next()).isTrue();
      assertThat(rows.getDouble(1)).isEqualTo(3);
      assertThat(rows.getObject("TIMESTAMP", LocalDateTime.class))
          .isEqualTo("2026-01-02T03:04:05.250");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT CASE WHEN time > 0 THEN ? ELSE 'no' END FROM prices | abcd
          SELECT COALESCE(NULLIF('no', 'no'), ?)                     | abcd
          SELECT CAST('abc' AS VARCHAR(3)) = ?                       | false
          SELECT CAST(? AS VARCHAR(3))                               | abc
          """)
  void aParameterIsCutOnlyByACast(String sql, String row) throws SQLException {
    try (PreparedStatement query = db.connection.prepareStatement(sql)) {
      query.setString(1, "abcd");
      assertThat(TestDatabase.take(query.executeQuery(), 2)).containsExactly(row);
    }
  }

  @Test
  void namesKeepTheirSpelling() throws SQLException {
    try (PreparedStatement query =
        db.connection.prepareStatement("SELECT *, 1 AS MiXed FROM PRICES")) {
      assertThat(query.getMetaData().getColumnLabel(2)).isEqualTo("Value");
      assertThat(query.getMetaData().getColumnLabel(11)).isEqualTo("MiXed");
    }
  }
}

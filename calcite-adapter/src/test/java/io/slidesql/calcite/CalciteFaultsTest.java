package io.slidesql.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries that Calcite, left to itself, answers wrongly or fails on. */
class CalciteFaultsTest {
  private final TestDatabase db = new TestDatabase();

  @BeforeEach
  void load(@TempDir Path folder) throws IOException, SQLException {
    db.addCsv(
        folder,
        "t",
        """
        id,k,x,z,d
        1,a,1.0,NaN,2026-01-02
        2,a,2.0,0.0,2026-01-02
        3,b,4.0,-0.0,2026-01-02
        4,,8.0,,2026-01-02
        """,
        Map.of());
    db.addCsv(folder, "u", "k,m,y\na,1,0.0\na,4,1.5\nc,2,1.5\n", Map.of());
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
          SELECT COVAR_POP(x + 1e9, id + 1e9), REGR_SXX(x + 1e9, id + 1e9), REGR_SYY(x + 1e9, id) FROM t | 2.875,5.0,28.75
          SELECT COVAR_SAMP(x, id) FILTER (WHERE id < 3), COVAR_POP(z, id), REGR_SXX(z, id) FROM t | 0.5,NaN,2.0
          SELECT STREAM COVAR_SAMP(x + 1e15, z + id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM t | null;NaN;1.0;null
          SELECT STREAM SUM(x) OVER (w ROWS 1 PRECEDING) FROM t WINDOW w AS (ORDER BY id)  | 1.0;3.0;6.0;12.0
          SELECT SUM(x) OVER v FROM t WINDOW w AS (ORDER BY id), v AS (w RANGE 1 PRECEDING EXCLUDE CURRENT ROW) | null;1.0;2.0;4.0
          SELECT MAX(1) OVER (ORDER BY id ROWS 1 PRECEDING EXCLUDE CURRENT ROW) IS NULL FROM t | true;false;false;false
          SELECT k, SUM(x) AS x FROM t GROUP BY k ORDER BY MAX(x) DESC LIMIT 2           | null,8.0;b,4.0
          SELECT -x AS x FROM t QUALIFY RANK() OVER (ORDER BY x) = 1                     | -1.0
          SELECT id FROM t ORDER BY ROW(k, -x)                                           | 2;1;3;4
          SELECT id FROM t FULL JOIN u ON z = y WHERE m = 1 ORDER BY id                  | 2;3
          SELECT COUNT(*) FROM (SELECT z FROM t UNION SELECT y FROM u)                   | 4
          SELECT ROUND(x, 0) FROM (VALUES 1.25, 2.75) AS v (x) INTERSECT VALUES 1.00     | 1.00
          SELECT COUNT(*) FROM t WHERE id IN (2, 3) GROUP BY ROLLUP (z)                  | 2;2
          SELECT MIN(z), MAX(z), SUM(id) FILTER (WHERE id > 9), LISTAGG(k) FROM t        | -0.0,NaN,null,a,a,b
          SELECT MAX(z), COUNT(DISTINCT x), SUM(id) FROM t WHERE k = 'a' GROUP BY ROLLUP (k) | NaN,2,3;NaN,2,3
          SELECT SUM(z), COUNT(DISTINCT k), COUNT(DISTINCT x), LISTAGG(k) FROM t         | NaN,2,4,a,a,b
          SELECT id, m FROM t ASOF JOIN u MATCH_CONDITION id <= m ON t.k = u.k ORDER BY id | 1,1;2,4
          SELECT (SELECT WINDOW_COUNT(m) FROM u WHERE u.k = t.k) FROM t ORDER BY id      | 2;2;0;0
          SELECT id FROM t WHERE x > (SELECT AVG(m) FROM u WHERE u.k = t.k) OR EXISTS (SELECT 1 FROM u WHERE u.k = t.k OR m = id) ORDER BY id | 1;2;4
          SELECT (SELECT m FROM u WHERE u.k = t.k QUALIFY RANK() OVER (ORDER BY ABS(m - 2)) = 1) FROM t ORDER BY id | 1;1;null;null
          SELECT id FROM t WHERE id NOT IN (SELECT MAX(m) FROM u WHERE u.k = t.k) ORDER BY id | 1;2
          SELECT top FROM t, LATERAL (SELECT MAX(m) AS top FROM u WHERE u.k = t.k) ORDER BY id | 4;4;null;null
          SELECT FLOOR(d TO HOUR), d + x / 2 * INTERVAL '1' HOUR FROM t LIMIT 1          | 2026-01-02,2026-01-02 00:30:00
          SELECT RIGHT('abcde', id), ARRAY[5, 6, 7, 8][id], LPAD(k, id) IS NULL FROM t WHERE id = 4 | bcde,8,true
          """)
  void answers(String sql, String rows) throws SQLException {
    assertThat(db.rows(sql)).containsExactly(rows.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          SELECT 0.5 + id * 9223372036854775807 FROM t                 | overflow (at line 3)
          SELECT SUM(id + 9223372036854775000) FROM t GROUP BY ROLLUP (k) | does not fit a BIGINT
          SELECT d - LAG(d) OVER (ORDER BY id) FROM t                  | write TIMESTAMPDIFF
          SELECT id <> ANY (SELECT m FROM u) FROM t                    | use EXISTS or NOT EXISTS (at line 1, column
          SELECT COVAR_POP(DISTINCT x, id) FROM t                      | COVAR_POP: it takes neither DISTINCT
          SELECT PERCENTILE_CONT(0.5) WITHIN GROUP (ORDER BY x) FROM t | PERCENTILE_CONT is not supported
          SELECT STRING_AGG(k, '-') OVER () FROM t                     | STRING_AGG is not supported under OVER
          SELECT INTERVAL (x) HOUR FROM t                              | CAST its arguments
          """)
  void errors(String sql, String message) {
    assertThat(db.error(sql)).contains(message);
  }
}

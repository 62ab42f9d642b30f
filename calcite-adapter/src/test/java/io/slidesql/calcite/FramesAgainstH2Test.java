package io.slidesql.calcite;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** H2's own window functions, which recompute every frame, are the exact answer. */
class FramesAgainstH2Test {
  record Row(int id, LocalDateTime ts, long t, double f, String k, Double x, Long n) {}

  private static final int ROWS = 2200; // more than a batch
  private static final String CALLS =
      """
      COUNT(*) OVER w, COUNT(x) OVER w, SUM(x) OVER w, SUM(n) OVER w, AVG(x) OVER w, MIN(x) OVER w,
      MAX(n) OVER w, VAR_SAMP(x) OVER w, VAR_POP(n) OVER w, STDDEV_SAMP(x) OVER w, STDDEV_POP(x) OVER w,
      SUM(x) FILTER (WHERE n > 3) OVER w""";

  private static final TestDatabase slide = new TestDatabase();
  private static final TestDatabase h2 = new TestDatabase("jdbc:h2:mem:");

  @BeforeAll
  static void load() throws SQLException {
    Random random = new Random(1);
    List<Row> rows = new ArrayList<>();
    long t = 0;
    for (int id = 0; id < ROWS; id++) {
      t += random.nextInt(100) == 0 ? 500 : random.nextInt(3);
      rows.add(
          new Row(
              id,
              LocalDateTime.of(1969, 12, 31, 23, 0).plusSeconds(t),
              t,
              t / 4.0,
              random.nextInt(20) == 0 ? null : "k" + random.nextInt(5),
              random.nextInt(6) == 0 ? null : 50 + 10 * random.nextGaussian(),
              random.nextInt(6) == 0 ? null : (long) random.nextInt(9)));
    }
    SlideSql.registerTable(slide.connection, "r", Row.class, rows);
    h2.execute(
        "CREATE TABLE r (id INT PRIMARY KEY, ts TIMESTAMP, t BIGINT, f DOUBLE, k VARCHAR, x DOUBLE, n BIGINT)");
    try (PreparedStatement insert =
        h2.connection.prepareStatement("INSERT INTO r VALUES (?, ?, ?, ?, ?, ?, ?)")) {
      for (Row row : rows) {
        Object[] values = {row.id, row.ts, row.t, row.f, row.k, row.x, row.n};
        for (int i = 0; i < values.length; i++) {
          insert.setObject(i + 1, values[i]);
        }
        insert.execute();
      }
    }
  }

  @AfterAll
  static void close() throws SQLException {
    slide.close();
    h2.close();
  }

  static Stream<String> backwardFrames() {
    return Stream.of(
            "ORDER BY id ROWS 7 PRECEDING",
            "ORDER BY id ROWS CURRENT ROW",
            "ORDER BY id ROWS BETWEEN 9 PRECEDING AND 2 PRECEDING",
            "ORDER BY ts RANGE INTERVAL '20' SECOND PRECEDING",
            "ORDER BY ts RANGE CURRENT ROW",
            "ORDER BY ts RANGE BETWEEN INTERVAL '30' SECOND PRECEDING AND INTERVAL '4' SECOND PRECEDING",
            "ORDER BY t RANGE 11 PRECEDING",
            "ORDER BY f RANGE BETWEEN 2.5 PRECEDING AND 0.25 PRECEDING")
        .flatMap(frame -> Stream.of(frame, "PARTITION BY k " + frame));
  }

  @ParameterizedTest
  @MethodSource("backwardFrames")
  @ValueSource(
      strings = {"PARTITION BY k, n ORDER BY ts", "PARTITION BY n, MOD(id, 5) ORDER BY id"})
  void builtInsAreExactOnStreamsAndTables(String frame) throws SQLException {
    String query = "id, %s FROM r WINDOW w AS (%s) ORDER BY id".formatted(CALLS, frame);
    List<List<Double>> exact = numbers(h2.connection, "SELECT " + query);
    assertClose(numbers(slide.connection, "SELECT STREAM " + query), exact, 1e-9);
    assertClose(numbers(slide.connection, "SELECT " + query), exact, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ORDER BY x DESC NULLS FIRST, id ROWS 3 PRECEDING",
        "PARTITION BY MOD(id, 50) ORDER BY n NULLS LAST RANGE 2 PRECEDING",
        "PARTITION BY MOD(id, 50) ORDER BY n DESC NULLS FIRST RANGE BETWEEN 3 PRECEDING AND 1 PRECEDING",
        "PARTITION BY MOD(id, 50) ORDER BY x NULLS LAST RANGE 3.5 PRECEDING",
        "PARTITION BY MOD(id, 50) ORDER BY k NULLS LAST, n NULLS FIRST",
        "ORDER BY id ROWS BETWEEN 2 PRECEDING AND 3 FOLLOWING",
        "ORDER BY t RANGE BETWEEN CURRENT ROW AND 4 FOLLOWING",
        "PARTITION BY MOD(id, 50) ORDER BY n DESC NULLS LAST RANGE BETWEEN 1 PRECEDING AND 2 FOLLOWING",
        "PARTITION BY MOD(id, 50) ORDER BY n NULLS FIRST RANGE BETWEEN 1 PRECEDING AND UNBOUNDED FOLLOWING",
        "PARTITION BY MOD(id, 50) ORDER BY x NULLS LAST RANGE BETWEEN UNBOUNDED PRECEDING AND 2 FOLLOWING",
        "PARTITION BY MOD(id, 50) ORDER BY CAST(f AS DECIMAL(9, 2)) RANGE BETWEEN 9.5 PRECEDING AND 20 FOLLOWING",
        "PARTITION BY MOD(id, 50) ORDER BY CAST(ts AS DATE) RANGE BETWEEN INTERVAL '1' DAY FOLLOWING AND INTERVAL '2' DAY FOLLOWING",
        "PARTITION BY MOD(id, 50) ORDER BY ts + id * INTERVAL '1' HOUR RANGE INTERVAL '1' MONTH PRECEDING",
        "PARTITION BY k"
      })
  void tablesTakeAnyFrame(String frame) throws SQLException {
    assertSameAsH2("SELECT id, %s FROM r WINDOW w AS (%s) ORDER BY id".formatted(CALLS, frame));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ROWS UNBOUNDED PRECEDING",
        "ROWS BETWEEN 2 FOLLOWING AND 5 FOLLOWING",
        "ROWS BETWEEN 3 PRECEDING AND UNBOUNDED FOLLOWING",
        "ROWS BETWEEN 1 PRECEDING AND 3 FOLLOWING EXCLUDE CURRENT ROW"
      })
  void tablesGiveTheValuesOfOtherRows(String frame) throws SQLException {
    assertSameAsH2(
        """
        SELECT FIRST_VALUE(x) OVER w, LAST_VALUE(id) OVER w, NTH_VALUE(t, 3) OVER w,
          FIRST_VALUE(x) IGNORE NULLS OVER w, LAST_VALUE(n) IGNORE NULLS OVER w,
          NTH_VALUE(x, 2) IGNORE NULLS OVER w, COUNT(DISTINCT n) OVER w, id
        FROM r WINDOW w AS (PARTITION BY k, MOD(id, 9) ORDER BY id %s) ORDER BY id"""
            .formatted(frame));
  }

  @ParameterizedTest
  @ValueSource(strings = {"CURRENT ROW", "GROUP", "TIES"})
  void aFrameMayHaveAGap(String excluded) throws SQLException {
    assertSameAsH2(
        """
        SELECT SUM(x) OVER w, COUNT(*) OVER w, FIRST_VALUE(t) OVER w, LAST_VALUE(t) OVER w, id FROM r
        WINDOW w AS (ORDER BY t RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING EXCLUDE %s) ORDER BY id"""
            .formatted(excluded));
  }

  @Test
  void tablesRankAndLookAhead() throws SQLException {
    assertSameAsH2(
        """
        SELECT RANK() OVER v, DENSE_RANK() OVER v, PERCENT_RANK() OVER v, CUME_DIST() OVER v,
          NTILE(7) OVER w, NTILE(5000) OVER w, LEAD(x) OVER w, x - LEAD(x, 2, 0) OVER w,
          x - LAG(x, 1, 0) OVER w, LAG(n, MOD(id, 3), id) OVER w, LAG(x, 2) IGNORE NULLS OVER w,
          LEAD(n) IGNORE NULLS OVER w, id
        FROM r WINDOW v AS (PARTITION BY k ORDER BY n DESC NULLS FIRST), w AS (ORDER BY id) ORDER BY id""");
  }

  private static void assertSameAsH2(String query) throws SQLException {
    assertClose(numbers(slide.connection, query), numbers(h2.connection, query), 1e-9);
  }

  @Test
  void severalFramesAndPositionsInOneQuery() throws SQLException {
    String query =
        """
        ROW_NUMBER() OVER (PARTITION BY k ORDER BY id), LAG(x) OVER (ORDER BY id),
        LAG(n, 3, -1) OVER (PARTITION BY k ORDER BY id), LAG(x, 0) OVER (ORDER BY id),
        MAX(x) OVER (PARTITION BY n ORDER BY ts RANGE INTERVAL '1' MINUTE PRECEDING),
        MIN(x + n) OVER (ORDER BY t RANGE 5 PRECEDING), id FROM r ORDER BY id""";
    assertClose(
        numbers(slide.connection, "SELECT STREAM " + query),
        numbers(h2.connection, "SELECT " + query),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ORDER BY id ROWS 199 PRECEDING",
        "ORDER BY id ROWS BETWEEN 200 PRECEDING AND 1 PRECEDING",
        "PARTITION BY k ORDER BY ts RANGE INTERVAL '20' MINUTE PRECEDING"
      })
  void sketchesStayWithinEpsilon(String frame) throws SQLException {
    String query = " OVER (" + frame + "), id FROM r ORDER BY id";
    assertClose(
        numbers(slide.connection, "SELECT STREAM WINDOW_VAR(x, 'epsilon=0.1')" + query),
        numbers(h2.connection, "SELECT VAR_SAMP(x)" + query),
        0.1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"WINDOW_STATS(x%s, 'epsilon=0.2')", "WINDOW_KMEDIAN(ARRAY[x, n], 2%s)"})
  void theArgumentFormEqualsTheFrameForm(String call) throws SQLException {
    String query = "SELECT STREAM %s OVER (PARTITION BY k ORDER BY ts ROWS %s PRECEDING) FROM r";
    assertThat(slide.rows(query.formatted(call.formatted(", 100, ts"), "UNBOUNDED")))
        .hasSize(ROWS)
        .isEqualTo(slide.rows(query.formatted(call.formatted(""), "99")));
  }

  /** The stream frees keys after each gap, and the table does not. */
  @ParameterizedTest
  @ValueSource(strings = {"WINDOW_VAR(x", "WINDOW_KMEANS(x, 2"})
  void freeingAKeyChangesNoAnswer(String call) throws SQLException {
    String query =
        call
            + ", INTERVAL '1' MINUTE, ts) OVER (PARTITION BY k, n ORDER BY ts ROWS UNBOUNDED PRECEDING) FROM r";
    assertThat(slide.rows("SELECT STREAM " + query))
        .hasSize(ROWS)
        .isEqualTo(slide.rows("SELECT " + query));
  }

  @Test
  void groupsAreExact() throws SQLException {
    String query =
        """
        SELECT COALESCE(n, -1), COUNT(*), COUNT(DISTINCT k), SUM(DISTINCT MOD(t, 7)), SUM(x), AVG(x), MIN(x),
          MAX(t), VAR_SAMP(x) FILTER (WHERE x < 50) FROM r GROUP BY n ORDER BY 1""";
    assertSameAsH2(query);
  }

  @ParameterizedTest
  @ValueSource(strings = {"60, 60", "20, 60", "25, 60", "90, 30"})
  void hopsHoldTheRowsOfTheirSpan(String slideAndSize) throws SQLException {
    Object[] lengths = slideAndSize.split(", ", -1);
    List<List<Double>> exact =
        numbers(
            h2.connection,
            """
            SELECT COUNT(*), SUM(r.x) FROM SYSTEM_RANGE(-400, 1500) AS s
            JOIN r ON r.t >= 3600 + s.x * %1$s AND r.t < 3600 + s.x * %1$s + %2$s GROUP BY s.x ORDER BY s.x"""
                .formatted(lengths));
    String intervals = "INTERVAL '%s' SECOND, INTERVAL '%s' SECOND".formatted(lengths);
    assertClose(
        numbers(
            slide.connection,
            "SELECT STREAM COUNT(*), SUM(x) FROM r GROUP BY HOP(ts, " + intervals + ")"),
        exact,
        1e-9);
    assertClose(
        numbers(
            slide.connection,
            "SELECT COUNT(*), SUM(x) FROM TABLE(HOP(TABLE r, DESCRIPTOR(ts), %s))"
                    .formatted(intervals)
                + " GROUP BY window_start ORDER BY window_start"),
        exact,
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.id, b.id FROM r a JOIN (SELECT * FROM r WHERE id < 40) b ON a.k = b.k AND a.n = b.n",
        "a.id, b.id FROM r a LEFT JOIN (SELECT * FROM r WHERE id < 20) b ON a.k = b.k AND a.x < b.x",
        "a.id, b.id FROM r a LEFT JOIN (SELECT * FROM r WHERE id < 9) b ON a.n = b.id",
        "id, t FROM r a WHERE EXISTS (SELECT 1 FROM r b WHERE b.id < 9 AND b.k = a.k AND b.n = a.n)",
        "a.id, b.id FROM r a JOIN (SELECT * FROM r WHERE id < 40) b ON a.k = b.k AND a.n IS NOT DISTINCT FROM b.n",
        "id, t FROM r WHERE n NOT IN (SELECT id FROM r WHERE id < 5)"
      })
  void streamJoinsGiveTheRowsOfTableJoins(String query) throws SQLException {
    assertThat(slide.rows("SELECT STREAM " + query + " ORDER BY 1, 2"))
        .isNotEmpty()
        .isEqualTo(h2.rows("SELECT " + query + " ORDER BY 1, 2"));
  }

  private static List<List<Double>> numbers(Connection connection, String sql) throws SQLException {
    List<List<Double>> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<Double> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getObject(i) == null ? null : result.getDouble(i));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private static void assertClose(
      List<List<Double>> actual, List<List<Double>> exact, double relative) {
    assertThat(actual).isNotEmpty().hasSameSizeAs(exact);
    for (int row = 0; row < exact.size(); row++) {
      for (int column = 0; column < exact.get(row).size(); column++) {
        Double found = actual.get(row).get(column);
        Double truth = exact.get(row).get(column);
        boolean close =
            (found == null || truth == null)
                ? Objects.equals(found, truth)
                : Math.abs(found - truth) <= relative * Math.abs(truth) + 1e-12;
        if (!close) {
          assertThat(actual.get(row))
              .as("row %d, column %d", row, column)
              .isEqualTo(exact.get(row));
        }
      }
    }
  }
}

package io.slidesql.flink.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.flink.internal.cluster.Shared.Reading;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each form of streaming query, against exact answers. */
class StreamingTest {
  private static final List<Reading> ROWS = Shared.readings(1500);

  private static Session flink;

  @BeforeAll
  static void connect(@TempDir Path folder) throws Exception {
    Shared.write(folder.resolve("rows.csv"), ROWS);
    flink = Shared.session(folder, "", Map.of("table.local-time-zone", "Asia/Tokyo"));
  }

  @Test
  void theModuleListsTheWholeCatalogue() throws Exception {
    assertThat(flink.run("SHOW FUNCTIONS"))
        .map(row -> row.get(0).toUpperCase(Locale.ROOT))
        .containsAll(Catalogue.functions().stream().map(each -> each.name()).toList());
  }

  @Test
  void aRunningFrameAnswersOnEveryRow() throws Exception {
    List<List<String>> found =
        flink.run(
            """
            SELECT i, window_var(x, 300, 'epsilon=0.1') OVER w,
              WINDOW_VAR(x, INTERVAL '1' MINUTE, ts) OVER w, WINDOW_COUNT(x, 2 + 3) OVER w
            FROM r WINDOW w AS (PARTITION BY k ORDER BY ts ROWS UNBOUNDED PRECEDING)""");
    assertThat(found).hasSameSizeAs(ROWS);
    for (List<String> row : found) {
      int i = Integer.parseInt(row.get(0));
      List<Reading> own = ofKey(ROWS.get(i).key(), 0, i + 1);
      assertThat(row.get(3)).isEqualTo(Integer.toString(Math.min(5, own.size())));
      if (own.size() > 1) {
        assertClose(row.get(1), own.subList(Math.max(0, own.size() - 300), own.size()), 10);
        assertClose(row.get(2), ofKey(ROWS.get(i).key(), i - 60, i + 1), 1e-4);
      }
    }
  }

  @Test
  void groupByGivesTheBytesOfTheJavaSketchInAnyTimeZone() throws Exception {
    VarianceSketch expected = VarianceSketch.create(Window.time(Duration.ofMinutes(20)), 0.2);
    ofKey("d", 0, ROWS.size()).forEach(row -> expected.add(row.micros(), row.x()));
    assertThat(
            flink.run(
                """
                SELECT k, WINDOW_VAR_SKETCH(x, INTERVAL '20' MINUTE, ts, 'epsilon=0.2')
                FROM r GROUP BY k"""))
        .contains(List.of("d", HexFormat.of().formatHex(expected.toBytes())));
  }

  @Test
  void tumbleTakesRowWindows() throws Exception {
    List<List<String>> found =
        flink.run(
            """
            SELECT k, MAX(i), WINDOW_VAR(x, 20, ts)
            FROM TUMBLE(TABLE r, DESCRIPTOR(ts), INTERVAL '5' MINUTE)
            GROUP BY k, window_start, window_end""");
    assertThat(found).hasSize(10);
    for (List<String> row : found) {
      List<Reading> own = ofKey(row.get(0), 0, Integer.parseInt(row.get(1)) + 1);
      assertClose(row.get(2), own.subList(own.size() - 20, own.size()), 1e-4);
    }
  }

  @Test
  void hopJoinsSlicesOfEveryFamily() throws Exception {
    List<List<String>> found =
        flink.run(
            """
            SELECT k, MIN(i), MAX(i), WINDOW_VAR(x), WINDOW_VAR(x, INTERVAL '400' SECOND(3), ts),
              WINDOW_DISTINCT(i, 'epsilon=0'), JSON_VALUE(WINDOW_KMEANS(x, 2), '$.count')
            FROM HOP(TABLE r, DESCRIPTOR(ts), INTERVAL '5' MINUTE, INTERVAL '15' MINUTE)
            GROUP BY k, window_start, window_end""");
    assertThat(found).hasSize(14);
    for (List<String> row : found) {
      int first = Integer.parseInt(row.get(1));
      int last = Integer.parseInt(row.get(2));
      List<Reading> own = ofKey(row.get(0), first, last + 1);
      assertClose(row.get(3), own, 1e-4);
      assertClose(row.get(4), ofKey(row.get(0), Math.max(first, last - 400), last + 1), 1);
      assertThat(row.subList(5, 7)).containsOnly(Integer.toString(own.size()));
    }
  }

  @Test
  void aModelBecomesRows() throws Exception {
    assertThat(
            flink.run(
                """
                SELECT c.weight, c.coordinates
                FROM (SELECT WINDOW_KMEDIAN(ARRAY[CAST(MOD(i, 2) AS DECIMAL(3, 1)), 0.5], 2) AS m
                  FROM r WHERE i < 5), LATERAL TABLE(CLUSTER_CENTERS(m)) AS c"""))
        .containsExactlyInAnyOrder(List.of("3", "[0.0,0.5]"), List.of("2", "[1.0,0.5]"));
  }

  @Test
  void itemsOfEveryTypeAreCounted() throws Exception {
    assertThat(
            flink.run(
                """
                SELECT WINDOW_DISTINCT(k), WINDOW_DISTINCT(9007199254740992 + i), WINDOW_DISTINCT(i > 1),
                  WINDOW_DISTINCT(CAST(ts AS DATE)), WINDOW_DISTINCT(ts)
                FROM r WHERE i < 5"""))
        .containsExactly(List.of("2", "5", "2", "1", "5"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          WINDOW_VAR(x) OVER (ORDER BY ts ROWS 9 PRECEDING) FROM r | method 'retract'
          WINDOW_VAR(x) OVER (ORDER BY ts RANGE INTERVAL '1' HOUR PRECEDING) FROM r | method 'retract'
          WINDOW_VAR(s) FROM (SELECT k, SUM(x) AS s FROM r GROUP BY k) | method 'retract'
          WINDOW_VAR(x, 9) FROM HOP(TABLE r, DESCRIPTOR(ts), INTERVAL '1' DAY, INTERVAL '2' DAY) \
          GROUP BY window_start, window_end | method 'merge'
          WINDOW_VAR(x, 0) FROM r | WINDOW_VAR: the window must hold at least 1 row, but is 0
          WINDOW_VAR(x, INTERVAL -'1' HOUR, ts) FROM r | interval must be longer than 0
          WINDOW_VAR(x, 1e3, 'eps=1') FROM r | WINDOW_VAR: unknown option 'eps'
          WINDOW_DISTINCT(ROW(k, i)) FROM r | WINDOW_DISTINCT: item must be a single value
          * FROM r, LATERAL TABLE(CLUSTER_CENTERS(x)) | CLUSTER_CENTERS: model must be
          SITES_MERGE(x, 9, ts, ts) FROM r | SITES_MERGE: summary must be a sketch
          SITES_MERGE(x'00', 1.5, ts, ts) FROM r | SITES_MERGE: the window must be a whole row count
          """)
  void whatCannotWorkIsRefusedByThePlanner(String query, String reason) {
    assertThatThrownBy(() -> flink.run("EXPLAIN SELECT " + query)).hasStackTraceContaining(reason);
  }

  private static List<Reading> ofKey(String key, int from, int to) {
    return ROWS.subList(Math.max(0, from), to).stream().filter(r -> r.key().equals(key)).toList();
  }

  private static void assertClose(String found, List<Reading> window, double percent) {
    assertThat(Double.parseDouble(found))
        .isCloseTo(Shared.variance(window), withinPercentage(percent));
  }
}

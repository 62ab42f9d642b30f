package io.slidesql.flink.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.flink.internal.cluster.Shared.Reading;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two parallel tasks read a file each: one has nine rows in ten, the other falls silent. */
class SitesTest {
  private static final List<Reading> ROWS = Shared.readings(6000);

  private static Session flink;

  @BeforeAll
  static void connect(@TempDir Path folder) throws Exception {
    Shared.write(folder.resolve("busy.csv"), ROWS.stream().filter(r -> !isQuiet(r)).toList());
    Shared.write(folder.resolve("quiet.csv"), ROWS.stream().filter(r -> isQuiet(r)).toList());
    flink = Shared.session(folder, "", Map.of("parallelism.default", "2"));
    // One task may get both files in turn, so no row may count as late before the end.
    flink.run(
        """
        CREATE TABLE timed (WATERMARK FOR ts AS ts - INTERVAL '1' DAY) LIKE r (EXCLUDING WATERMARKS)""");
    flink.run(
        """
        CREATE TABLE numbered (place AS SEQUENCE_TIME(i), WATERMARK FOR place AS place - INTERVAL '1' DAY)
        LIKE r (EXCLUDING WATERMARKS)""");
  }

  private static boolean isQuiet(Reading row) {
    return row.i() % 10 == 0 && row.i() < 2500;
  }

  @Test
  void aTimeWindowSpansTheSites() throws Exception {
    assertWindows(flink.run(query("timed", "ts", "INTERVAL '10' MINUTE", "INTERVAL '30' MINUTE")));
  }

  @Test
  void aRowWindowFollowsTheSequenceNumbers() throws Exception {
    assertWindows(flink.run(query("numbered", "place", "INTERVAL '0.6' SECOND", "1800")));
  }

  @Test
  void sitesSendSummariesAndNoRows() throws Exception {
    flink.run("CREATE TABLE nowhere (i INT, v STRING, n STRING) WITH ('connector' = 'blackhole')");
    String query = query("timed", "ts", "INTERVAL '10' MINUTE", "INTERVAL '30' MINUTE");
    try (Job job = flink.submit("INSERT INTO nowhere " + query)) {
      job.await();
      assertThat(job.rowsSentBySource()).isBetween(10L, 20L);
    }
  }

  private static String query(String table, String time, String block, String last) {
    return """
        SELECT newest,
          JSON_VALUE(SKETCH_RESULT(SITES_MERGE(v, %4$s, window_start, window_end) OVER w), '$.variance'),
          JSON_VALUE(SKETCH_RESULT(SITES_MERGE(m, %4$s, window_start, window_end) OVER w), '$.count')
        FROM (
          SELECT window_start, window_end, window_time, MAX(i) AS newest,
            WINDOW_VAR_SKETCH(x) AS v, WINDOW_KMEDIAN_SKETCH(x, 3) AS m
          FROM TUMBLE(TABLE %1$s, DESCRIPTOR(%2$s), %3$s)
          GROUP BY window_start, window_end, window_time)
        WINDOW w AS (ORDER BY window_time RANGE UNBOUNDED PRECEDING)"""
        .formatted(table, time, block, last);
  }

  private static void assertWindows(List<List<String>> found) {
    assertThat(found).hasSize(10);
    for (List<String> row : found) {
      int end = Integer.parseInt(row.get(0)) + 1;
      List<Reading> window = ROWS.subList(Math.max(0, end - 1800), end);
      assertThat(Double.parseDouble(row.get(1)))
          .isCloseTo(Shared.variance(window), withinPercentage(1e-4));
      assertThat(row.get(2)).isEqualTo(Integer.toString(window.size()));
    }
  }
}

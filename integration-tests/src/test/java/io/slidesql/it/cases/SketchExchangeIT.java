package io.slidesql.it.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sketches that a Flink job makes are stored, read and merged in H2. */
class SketchExchangeIT {
  private static final int ROWS = 6000;
  private static final String SKETCHES =
      """
      WINDOW_VAR_SKETCH(x, INTERVAL '1' HOUR, ts, 'epsilon=0.05') AS v,
      WINDOW_KMEDIAN_SKETCH(ARRAY[x, MOD(i, 7)], 3, INTERVAL '1' HOUR, ts) AS m,
      WINDOW_DISTINCT_SKETCH(MOD(i, 50), INTERVAL '1' HOUR, ts) AS d""";
  private static final String TIMED =
      """
      CREATE VIEW r AS SELECT i, MOD(i, 2) AS site, CAST(MOD(i * i, 1009) AS DOUBLE) AS x,
        TIMESTAMPADD(SECOND, i, TIMESTAMP '2026-01-01 00:00:00') AS ts FROM numbers""";

  @Test
  void h2HasTheSameBytesAndMergesThem(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("numbers.csv");
    Files.write(file, IntStream.range(0, ROWS).mapToObj(Integer::toString).toList());
    try (Engine h2 = Engine.h2()) {
      h2.run("CREATE TABLE stored (site INT, v VARBINARY, m VARBINARY, d VARBINARY)");
      for (List<String> row : sketchesFromFlink(file)) {
        h2.run("INSERT INTO stored VALUES (%s, X'%s', X'%s', X'%s')".formatted(row.toArray()));
      }
      h2.run("CREATE TABLE numbers (i INT) AS SELECT * FROM SYSTEM_RANGE(0, " + (ROWS - 1) + ")");
      h2.run(TIMED);

      assertThat(
              h2.run(
                  """
                  SELECT stored.v = own.v, stored.m = own.m, stored.d = own.d FROM stored
                  JOIN (SELECT site, %s FROM r GROUP BY site) AS own ON own.site = stored.site"""
                      .formatted(SKETCHES)))
          .hasSize(2)
          .containsOnly(List.of("TRUE", "TRUE", "TRUE"));

      List<String> merged =
          h2.run(
                  """
                  SELECT SKETCH_RESULT(SKETCH_MERGE(v)), SKETCH_RESULT(SKETCH_MERGE(m)),
                    SKETCH_RESULT(SKETCH_MERGE(d)) FROM stored""")
              .get(0);
      String exact = h2.run("SELECT VAR_SAMP(x) FROM r WHERE i >= " + (ROWS - 3601)).get(0).get(0);
      assertThat(Double.parseDouble(exact))
          .isBetween(
              field(merged.get(0), "variance_lower"), field(merged.get(0), "variance_upper"));
      assertThat(field(merged.get(1), "count")).isBetween(3400.0, 3800.0);
      assertThat(field(merged.get(2), "distinct")).isEqualTo(50);
    }
  }

  private static List<List<String>> sketchesFromFlink(Path file) throws SQLException {
    // A mini-batch keeps the job from writing out three sketches for every row.
    try (Engine flink =
        Engine.flink(
            Map.of(
                "table.exec.mini-batch.enabled", "true",
                "table.exec.mini-batch.allow-latency", "1 s",
                "table.exec.mini-batch.size", "1000",
                "table.optimizer.agg-phase-strategy", "ONE_PHASE"))) {
      flink.run("LOAD MODULE slidesql");
      flink.run(
          "CREATE TABLE numbers (i INT) WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '%s')"
              .formatted(file));
      flink.run(TIMED);
      return flink.run("SELECT site, " + SKETCHES + " FROM r GROUP BY site");
    }
  }

  private static double field(String json, String name) {
    return Double.parseDouble(json.replaceFirst(".*?\"" + name + "\":([^,}]+).*", "$1"));
  }
}

package io.slidesql.flink.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.flink.internal.cluster.Shared.Reading;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.table.functions.ScalarFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job sees 300 rows, stops, and goes on from its savepoint with 30 more. */
public class SavepointTest {
  private static final List<Reading> ROWS = Shared.readings(330);
  private static final int FIRST_PART = 300;
  private static final Map<Integer, List<Double>> ANSWERS = new ConcurrentHashMap<>();

  /** The savepoint of the first part, as version 1 of the state wrote it. It never changes. */
  private static final Path FROZEN = Path.of("src/test/resources/savepoint-v1");

  @TempDir Path folder;

  /** Hands a row's answers to the test, with no sink whose state would be in the savepoint. */
  public static class Keep extends ScalarFunction {
    public Boolean eval(Integer i, Double variance, Double cost, Double moment) {
      ANSWERS.put(i, List.of(variance == null ? Double.NaN : variance, cost, moment));
      return true;
    }
  }

  @BeforeEach
  void forget() {
    ANSWERS.clear();
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashmap", "rocksdb"})
  void theFrozenSavepointResumesAtParallelismTwo(String backend) throws Exception {
    resume(Job.location(FROZEN), backend, 150);
    assertAnswers();
  }

  @Test
  void aSavepointOfRocksDbResumes() throws Exception {
    String savepoint;
    try (Job job = start("first", ROWS.subList(0, FIRST_PART), 150, settings("rocksdb"))) {
      job.runUntil("the first part", () -> ANSWERS.size() == FIRST_PART);
      savepoint = job.stopWithSavepoint(folder.resolve("save points"));
      job.await();
    }
    assertThat(folder.resolve("save points")).isNotEmptyDirectory();
    if (Boolean.getBoolean("freeze")) {
      Path made = Path.of(savepoint.substring("file:".length())).resolve("_metadata");
      Files.copy(made, Files.createDirectories(FROZEN).resolve("_metadata"));
    }
    resume(savepoint, "rocksdb", 150);
    assertAnswers();
  }

  @Test
  void aChangedWindowIsRefused() {
    assertThatThrownBy(() -> resume(Job.location(FROZEN), "hashmap", 99))
        .hasStackTraceContaining(
            "WINDOW_VAR: the window must be a constant, and the same as in the saved state");
  }

  private void resume(String savepoint, String backend, int window) throws Exception {
    Map<String, String> settings = settings(backend);
    settings.put("execution.state-recovery.path", savepoint);
    settings.put("parallelism.default", "2");
    // One of the two readers has no file, and must not hold the watermark back.
    settings.put("table.exec.source.idle-timeout", "200 ms");
    try (Job job = start("second", ROWS.subList(FIRST_PART, ROWS.size()), window, settings)) {
      job.runUntil(
          "the second part",
          () ->
              ANSWERS.keySet().stream().filter(i -> i >= FIRST_PART).count()
                  == ROWS.size() - FIRST_PART);
    }
  }

  private static Map<String, String> settings(String backend) {
    return new HashMap<>(
        Map.of(
            "state.backend.type",
            backend,
            "execution.checkpointing.data-inline-threshold",
            "1 mb"));
  }

  private Job start(String part, List<Reading> rows, int window, Map<String, String> settings)
      throws Exception {
    Shared.write(folder.resolve(part).resolve("rows.csv"), rows);
    Session flink =
        Shared.session(folder.resolve(part), ", 'source.monitor-interval' = '1 s'", settings);
    flink.run("CREATE TEMPORARY FUNCTION keep_answers AS '" + Keep.class.getName() + "'");
    flink.run("CREATE TABLE nowhere (kept BOOLEAN) WITH ('connector' = 'blackhole')");
    return flink.submit(
        """
        INSERT INTO nowhere
        SELECT keep_answers(i, WINDOW_VAR(x, %s, 'epsilon=0.3') OVER w,
          CLUSTER_COST(WINDOW_KMEANS(x, 1, INTERVAL '1' MINUTE, ts, 'refresh=1') OVER w),
          WINDOW_MOMENT(k, 2.0, 50) OVER w)
        FROM r WINDOW w AS (PARTITION BY k ORDER BY ts ROWS UNBOUNDED PRECEDING)"""
            .formatted(window));
  }

  private static void assertAnswers() {
    for (Reading row : ROWS.subList(FIRST_PART, ROWS.size())) {
      List<Reading> own =
          ROWS.subList(0, row.i() + 1).stream().filter(r -> r.key().equals(row.key())).toList();
      List<Reading> minute = own.stream().filter(r -> r.i() >= row.i() - 60).toList();
      List<Double> found = ANSWERS.get(row.i());
      assertThat(found.get(0))
          .isCloseTo(
              Shared.variance(own.subList(Math.max(0, own.size() - 150), own.size())),
              withinPercentage(30));
      assertThat(found.get(1))
          .isCloseTo(Shared.variance(minute) * (minute.size() - 1), withinPercentage(1e-3));
      assertThat(found.get(2)).isEqualTo(2500);
    }
  }
}

package io.slidesql.calcite.internal.view;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.policy.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaterializedViewTest {
  private final Client db = Client.inMemory();

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void keepsEachKeysWindowWithinItsBound() {
    db.run(
        "CREATE STREAM s (k INTEGER, x DOUBLE)",
        "CREATE VIEW positive AS SELECT STREAM k, 2 * x AS y FROM s WHERE x > 0",
        """
        CREATE MATERIALIZED VIEW m AS SELECT k, SQRT(WINDOW_VAR(y, 500)) AS sd, COUNT(*) AS n
        FROM positive GROUP BY k HAVING k < 3 ORDER BY k DESC""");
    Random random = new Random(1);
    Map<Integer, List<Double>> kept = new HashMap<>();
    for (int round = 0; round < 10; round++) {
      List<List<Object>> rows = new ArrayList<>();
      for (int i = 0; i < 1500; i++) {
        int key = random.nextInt(4);
        double x = random.nextGaussian() * (round + 1) + 1;
        rows.add(row(key, x));
        if (x > 0) {
          kept.computeIfAbsent(key, unused -> new ArrayList<>()).add(2 * x);
        }
      }
      db.batch("INSERT INTO s VALUES (?, ?)", rows);
      List<List<Object>> view = db.rows("SELECT * FROM m");
      assertThat(view).extracting(found -> found.get(0)).containsExactly(2, 1, 0);
      for (List<Object> found : view) {
        List<Double> all = kept.get(found.get(0));
        List<Double> last = all.subList(Math.max(0, all.size() - 500), all.size());
        double mean = last.stream().mapToDouble(x -> x).average().orElseThrow();
        double squares = last.stream().mapToDouble(x -> (x - mean) * (x - mean)).sum();
        assertThat((Double) found.get(1))
            .isCloseTo(Math.sqrt(squares / (last.size() - 1)), withinPercentage(0.51));
        assertThat(found.get(2)).isEqualTo((long) all.size());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"keep", "drop"})
  void equalsTheStreamingQueryOverDisorderedRows(String late, @TempDir Path folder)
      throws IOException {
    String options = "time = 'ts', lateness = '20 ms', late = '" + late + "'";
    String select =
        """
        k, WINDOW_AVG(x, INTERVAL '0.1' SECOND, ts, 'epsilon=0') AS a, WINDOW_VAR(x, 5) AS v,
        COUNT(*) AS n FROM %s GROUP BY k""";
    db.run(
        "CREATE STREAM s (ts TIMESTAMP, k BIGINT, x DOUBLE) WITH (" + options + ")",
        "CREATE MATERIALIZED VIEW m AS SELECT " + select.formatted("s"));
    Path file = Files.writeString(folder.resolve("s.csv"), "ts,k,x\n0,0,0\n");
    db.run(
        "INSERT INTO s VALUES ('1970-01-01', 0, 0)",
        "CREATE STREAM f (ts TIMESTAMP, k BIGINT, x DOUBLE) WITH (path = '%s', types = 'ts:epoch_ms', %s)"
            .formatted(file, options));
    Random random = new Random(2);
    long now = 100;
    for (int round = 0; round < 12; round++) {
      List<List<Object>> rows = new ArrayList<>();
      for (int i = random.nextInt(round % 2 == 0 ? 60 : 3); i >= 0; i--) {
        rows.add(row(++now - random.nextInt(40), random.nextInt(2 + round), random.nextInt(99)));
      }
      db.batch("INSERT INTO s VALUES (?, ?, ?)", rows);
      Files.write(
          file,
          rows.stream().map(r -> r.get(0) + "," + r.get(1) + "," + r.get(2)).toList(),
          StandardOpenOption.APPEND);
      assertThat(db.rows("SELECT * FROM m"))
          .isEqualTo(db.rows("SELECT STREAM " + select.formatted("f")));
    }
    long lateRows = Long.parseLong(db.warnings.get(0).replaceAll(" .*", ""));
    assertThat(db.value("SELECT late_rows FROM sys.views")).isEqualTo(lateRows);
    assertThat(db.value("SELECT late_rows FROM sys.streams")).isEqualTo(lateRows);
  }

  @Test
  void refusesAnUntimelyInsertAsAWhole() {
    db.run(
        "CREATE STREAM s (ts TIMESTAMP) WITH (time = 'ts', late = 'error')",
        "CREATE MATERIALIZED VIEW m AS SELECT COUNT(*) AS n FROM s");
    db.refuses("INSERT INTO s VALUES ('2026-01-05'), ('2026-01-02')", "late", "(row 2)");
    db.refuses("INSERT INTO s VALUES ('2026-01-05'), (NULL)", "s.ts", "NULL");
    assertThat(db.value("SELECT n FROM m")).isEqualTo(0L);
    db.run("INSERT INTO s VALUES ('2026-01-01')");
    assertThat(db.value("SELECT n FROM m")).isEqualTo(1L);
  }

  @Test
  void countsABadRowAndGoesOn() {
    db.run(
        "CREATE STREAM s (ts TIMESTAMP, t VARCHAR, p DOUBLE ARRAY)",
        """
        CREATE MATERIALIZED VIEW m AS SELECT SUM(CAST(t AS INTEGER)) AS total,
          WINDOW_KMEANS(p, 1, INTERVAL '9' DAY, ts) AS model FROM s""",
        """
        INSERT INTO s VALUES ('2026-01-02', '1', ARRAY[0, 0]), ('2026-01-02', 'oops', ARRAY[9, 9]),
          ('2026-01-01', '2', ARRAY[2, 4])""");
    assertThat(db.one("SELECT late_rows, bad_rows, last_error LIKE '%oops%' FROM sys.views"))
        .isEqualTo(row(1L, 1L, true));
    db.run(
        "INSERT INTO s VALUES ('2026-01-03', '4', ARRAY[1, 2, 3]), ('2026-01-03', '8', ARRAY[4, 2])");
    assertThat(db.one("SELECT bad_rows, last_error LIKE 'WINDOW_KMEANS%' FROM sys.views"))
        .isEqualTo(row(2L, true));
    assertThat(db.one("SELECT total, c.* FROM m, LATERAL TABLE(CLUSTER_CENTERS(model)) AS c"))
        .startsWith(15L, 1)
        .contains("[2.0,2.0]");
  }

  @Test
  void joinsEachRowToTheTablesAsTheyAreThen(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("sites.csv"), "site,city\nn,Oslo\ns,Rome\n");
    db.run(
        "CREATE STREAM s (k INTEGER, x INTEGER)",
        "CREATE TABLE sensors (k INTEGER, site VARCHAR)",
        "CREATE TABLE sites WITH (path = '" + file + "')",
        "INSERT INTO sensors VALUES (1, 'n')",
        """
        CREATE MATERIALIZED VIEW m AS SELECT city, SUM(x) AS total
        FROM sensors JOIN s USING (k) LEFT JOIN sites USING (site) GROUP BY city""",
        "INSERT INTO s VALUES (1, 1), (2, 10)");
    Files.delete(file);
    db.run(
        "INSERT INTO sensors VALUES (2, 's'), (3, 'w')", "INSERT INTO s VALUES (2, 100), (3, 5)");
    assertThat(db.rows("SELECT * FROM m"))
        .containsExactly(row("Oslo", 1L), row("Rome", 100L), row(null, 5L));
  }

  @Test
  void heldRowsMeetATableAsItIsAtEachRead() {
    db.run(
        "CREATE STREAM s (ts TIMESTAMP, k INTEGER) WITH (time = 'ts', lateness = '1 hour')",
        "CREATE TABLE gains (k INTEGER, gain INTEGER)",
        "CREATE MATERIALIZED VIEW m AS SELECT SUM(gain) FROM s LEFT JOIN gains USING (k)",
        "INSERT INTO s VALUES ('2026-01-01', 1)");
    assertThat(db.value("SELECT * FROM m")).isNull();
    db.run("INSERT INTO gains VALUES (1, 5)");
    assertThat(db.value("SELECT * FROM m")).isEqualTo(5L);
  }

  @Test
  void groupsByWindowsOfTimeAndAggregatesAgain() {
    db.run(
        "CREATE STREAM s (ts TIMESTAMP, x INTEGER)",
        """
        CREATE MATERIALIZED VIEW m AS SELECT TUMBLE_START(ts, INTERVAL '1' DAY) AS d, SUM(x) AS total
        FROM s GROUP BY TUMBLE(ts, INTERVAL '1' DAY)""",
        """
        CREATE MATERIALIZED VIEW most AS SELECT MAX(n) AS n
        FROM (SELECT COUNT(*) AS n FROM s GROUP BY FLOOR(ts TO DAY))""",
        "INSERT INTO s VALUES ('1970-01-01 01:00', 1), ('1970-01-01 02:00', 2), ('1970-01-02', 4)");
    assertThat(db.rows("SELECT * FROM m")).containsExactly(row(0L, 3L), row(86_400_000L, 4L));
    assertThat(db.value("SELECT n FROM most")).isEqualTo(2L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT x FROM s                                                 | keep every row
          SELECT AVG(x) OVER (ROWS 9 PRECEDING) AS a FROM s               | give the window as an argument
          SELECT COUNT(*) FROM s GROUP BY ROLLUP (x)                      | use a plain GROUP BY
          SELECT MODE(x) FROM s                                           | use a plain GROUP BY
          SELECT COUNT(*) FROM (SELECT * FROM s LIMIT 5)                  | beneath GROUP BY, use only
          SELECT COUNT(*) FROM s AS a JOIN s AS b ON a.x = b.x            | more than once
          SELECT COUNT(*) FROM s WHERE RAND() < 0.5                       | cannot use RAND
          SELECT COUNT(*) FROM s WHERE ts > CURRENT_TIMESTAMP             | cannot use CURRENT_TIMESTAMP
          SELECT COUNT(*) FROM s JOIN other ON x = n                      | another materialized view
          """)
  void refusesWhatItCouldNotKeep(String query, String message) {
    db.run(
        "CREATE STREAM s (ts TIMESTAMP, x DOUBLE)",
        "CREATE MATERIALIZED VIEW other AS SELECT SUM(x) AS n FROM s");
    db.refuses("CREATE MATERIALIZED VIEW m AS " + query, message);
  }

  @Test
  void aReadThatFailsSpoilsNoLaterOne() {
    db.run(
        "CREATE STREAM s (k INTEGER, x BIGINT)",
        "CREATE MATERIALIZED VIEW m AS SELECT k, SUM(x) AS total FROM s GROUP BY k",
        "INSERT INTO s VALUES (1, 5), (2, 9223372036854775807), (2, 1), (3, 6)");
    db.refuses("SELECT * FROM m", "does not fit a BIGINT");
    db.run("INSERT INTO s VALUES (2, -9223372036854775807)");
    assertThat(db.rows("SELECT * FROM m")).containsExactly(row(1, 5L), row(2, 1L), row(3, 6L));
  }

  @Test
  void aViewOverItsLimitRefusesInsertsAndLosesNothing() {
    try (Client small = new Client(new Database(Policy.DEFAULT.withStateBytes(50_000)))) {
      small.run(
          "CREATE STREAM s (k INTEGER)",
          "CREATE MATERIALIZED VIEW m AS SELECT k, COUNT(*) AS n FROM s GROUP BY k");
      small.batch(
          "INSERT INTO s VALUES (?)", IntStream.range(0, 500).mapToObj(k -> row(k)).toList());
      small.refuses("INSERT INTO s VALUES (1)", "view m", "takes no more rows", "50000 bytes");
      assertThat(small.value("SELECT SUM(n) FROM m")).isEqualTo(500L);
      assertThat(small.one("SELECT key_count, state_bytes > 50000 FROM sys.views"))
          .isEqualTo(row(500L, true));
      small.run("DROP MATERIALIZED VIEW m", "INSERT INTO s VALUES (1)");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "3 ms"})
  void aReadSeesWholeBatchesWhileOthersInsert(String lateness) {
    int keys = 2500;
    db.run(
        "CREATE STREAM s (ts TIMESTAMP, k INTEGER) WITH (time = 'ts', lateness = '"
            + lateness
            + "')",
        "CREATE MATERIALIZED VIEW m AS SELECT k, COUNT(*) AS n FROM s GROUP BY k");
    AtomicLong done = new AtomicLong();
    AtomicBoolean stop = new AtomicBoolean();
    Runnable insert =
        () -> {
          db.batch(
              "INSERT INTO s VALUES (?, ?)",
              IntStream.range(0, keys).mapToObj(k -> row(done.get(), k)).toList());
          done.incrementAndGet();
        };
    insert.run();
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              while (!stop.get()) {
                insert.run();
              }
            });
    try {
      for (int read = 0; read < 60; read++) {
        long before = done.get();
        List<List<Object>> counts = db.rows("SELECT n FROM m");
        assertThat(counts).hasSize(keys).containsOnly(counts.get(0));
        assertThat((Long) counts.get(0).get(0)).isBetween(before, done.get() + 1);
      }
    } finally {
      stop.set(true);
      writer.join();
    }
    assertThat(db.value("SELECT SUM(n) FROM m")).isEqualTo(keys * done.get());
  }
}

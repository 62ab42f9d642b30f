package io.slidesql.calcite.internal.store;

import static io.slidesql.calcite.internal.engine.Client.row;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.file.FileSource;
import io.slidesql.calcite.internal.file.FileSources;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DurabilityTest {
  private static final String[] SETUP = {
    "CREATE STREAM s (ts TIMESTAMP, k VARCHAR, x DOUBLE) WITH (time = 'ts', lateness = '30 ms')",
    "CREATE TABLE names (k VARCHAR, name VARCHAR)",
    "CREATE VIEW named AS SELECT STREAM ts, name, x FROM s LEFT JOIN names USING (k)",
    """
    CREATE MATERIALIZED VIEW m AS SELECT name, WINDOW_VAR(x, 300) AS v, SUM(x) AS total,
      WINDOW_AVG(x, INTERVAL '1' SECOND, ts) AS a, WINDOW_KMEDIAN(ARRAY[x, x * x], 2, 200) AS model,
      COUNT(DISTINCT FLOOR(x)) AS d, MAX(ts) AS newest, VAR_POP(x) AS exact_v FROM named GROUP BY name"""
  };
  private static final String COUNTS =
      "SELECT row_count, late_rows, bad_rows, held_rows, key_count FROM sys.views";

  @TempDir Path root;

  private Path data() {
    return root.resolve("data");
  }

  private static void feed(Client db, int round) {
    Random random = new Random(round);
    db.run("INSERT INTO names VALUES ('k%d', 'name %d')".formatted(round, round % 3));
    db.batch(
        "INSERT INTO s VALUES (?, ?, ?)",
        IntStream.range(0, 400)
            .mapToObj(
                i ->
                    row(
                        400L * round + i - random.nextInt(50),
                        "k" + random.nextInt(4),
                        random.nextGaussian()))
            .toList());
  }

  @Test
  void afterAnyStopViewsEqualThoseOfAnUndisturbedRun() throws IOException {
    try (Client calm = Client.inMemory()) {
      Path folder = data();
      Client db = Client.on(folder);
      calm.run(SETUP);
      db.run(SETUP);
      for (int round = 0; round < 8; round++) {
        feed(calm, 2 * round);
        feed(db, 2 * round);
        if (round % 2 == 1) {
          db.database.checkpoint();
        }
        feed(calm, 2 * round + 1);
        feed(db, 2 * round + 1);
        if (round % 3 != 2) {
          folder = Client.crash(folder, root.resolve("crash" + round));
        }
        db.close();
        db = Client.on(folder);
        for (String sql : List.of("SELECT * FROM m", COUNTS, "SELECT * FROM sys.streams")) {
          assertThat(db.rows(sql)).isEqualTo(calm.rows(sql));
        }
      }
      assertThat(db.rows("SELECT * FROM names")).isEqualTo(calm.rows("SELECT * FROM names"));
      db.close();
    }
  }

  @Test
  void keepsDropsAndOpensWithItsFilesAway() throws IOException {
    Path file = Files.writeString(root.resolve("t.csv"), "k,name\n1,one\n");
    try (Client db = Client.on(data())) {
      db.run("CREATE TABLE gone (x INTEGER)", "INSERT INTO gone VALUES (1)");
      db.database.checkpoint();
      db.run(
          "DROP TABLE gone",
          "CREATE STREAM gone (k BIGINT)",
          "CREATE TABLE t WITH (path = '" + file + "')",
          "CREATE MATERIALIZED VIEW m AS SELECT name, COUNT(*) FROM gone JOIN t USING (k) GROUP BY name");
      Client.crash(data(), root.resolve("crash"));
    }
    Files.delete(file);
    for (Path folder : List.of(data(), root.resolve("crash"))) {
      for (long count = 1; count <= 2; count++) {
        try (Client db = Client.on(folder)) {
          db.run("INSERT INTO gone VALUES (1)");
          assertThat(db.one("SELECT * FROM m")).isEqualTo(row("one", count));
          db.refuses("SELECT * FROM t", "there is no such file");
          db.refuses("DROP TABLE t", "read by the materialized view m");
        }
      }
    }
  }

  @Test
  void aCopyOfANamedFileIsNotReadByAnotherOrderOfColumns() throws IOException {
    try (Client db = withSites("site,city\nn,Oslo\n")) {
      db.run(
          "CREATE STREAM s (site VARCHAR)",
          "CREATE MATERIALIZED VIEW m AS SELECT city, COUNT(*) FROM s JOIN t USING (site) GROUP BY city");
    }
    assertThatThrownBy(() -> withSites("city,site\nOslo,n\n"))
        .hasMessageContainingAll("view m", "site VARCHAR, city VARCHAR");
    try (Client db = withSites("site,city\nn,Rome\n")) {
      db.run("INSERT INTO s VALUES ('n')");
      assertThat(db.one("SELECT * FROM m")).isEqualTo(row("Oslo", 1L));
    }
  }

  private Client withSites(String text) throws IOException {
    Path file = Files.writeString(root.resolve("t.csv"), text);
    FileSource sites = FileSources.open(file, FileOptions.parse(Map.of()), null);
    return new Client(Database.open(data(), Policy.DEFAULT, Map.of("t", sites)));
  }

  @Test
  void theOperatorsScriptCanRunAtEveryStart() {
    for (int start = 0; start < 2; start++) {
      try (Client db = Client.on(data())) {
        Client operator = new Client(Session.ofOperator(db.database));
        operator.run(SETUP);
        operator.refuses("CREATE TABLE names (other INTEGER)", "already a table");
        db.refuses(SETUP[0], "already a stream");
      }
    }
  }

  @Test
  void aCheckpointCutsTheLogAndWritesOnlyWhatChanged() throws IOException {
    try (Client db = Client.on(data())) {
      db.run(
          "CREATE STREAM s (k INTEGER)",
          "CREATE MATERIALIZED VIEW m AS SELECT k, COUNT(*) AS n FROM s GROUP BY k");
      db.batch("INSERT INTO s VALUES (?)", IntStream.range(0, 5000).mapToObj(k -> row(k)).toList());
      db.database.checkpoint();
      assertThat((Long) db.value("SELECT checkpoint_bytes FROM sys.storage"))
          .isGreaterThan(100_000);
      db.run("INSERT INTO s VALUES (7)");
      db.database.checkpoint();
      assertThat((Long) db.value("SELECT checkpoint_bytes FROM sys.storage")).isLessThan(200);
      assertThat(Segment.list(data())).containsExactly(3L);
      assertThat(Segment.path(data(), 3)).hasSize(Segment.HEADER_BYTES);
    }
  }

  @Test
  void goesOnAfterAWriteThatWasCutOff() throws IOException {
    Path folder = root.resolve("cut");
    try (Client db = Client.on(data())) {
      db.run("CREATE TABLE t (x INTEGER)", "INSERT INTO t VALUES (1)");
      db.batch("INSERT INTO t VALUES (?)", Collections.nCopies(2000, row(10)));
      Client.crash(data(), folder);
    }
    byte[] log = Files.readAllBytes(Segment.path(folder, 1));
    Arrays.fill(log, 4096, log.length, (byte) 0);
    Files.write(Segment.path(folder, 1), log);
    try (Client db = Client.on(folder)) {
      db.run("INSERT INTO t VALUES (100)");
      try (Client again = Client.on(Client.crash(folder, root.resolve("again")))) {
        assertThat(again.value("SELECT SUM(x) FROM t")).isEqualTo(101L);
      }
    }
  }

  @Test
  void damageIsRefusedUntouchedOrDoesNoHarm() throws IOException {
    Path good = root.resolve("good");
    try (Client db = Client.on(data())) {
      db.run("CREATE TABLE t (x BIGINT)");
      for (int round = 0; round < 3; round++) {
        db.database.checkpoint();
        db.batch("INSERT INTO t VALUES (?)", Collections.nCopies(1000, row(3)));
      }
      Client.crash(data(), good);
    }
    Random random = new Random(3);
    int refused = 0;
    for (int trial = 0; trial < 80; trial++) {
      Path folder = Client.crash(good, root.resolve("trial" + trial));
      String name = trial % 4 == 0 ? "log-4" : trial % 40 == 1 ? "format" : "state.mv";
      Path file = folder.resolve(name);
      byte[] bytes = Files.readAllBytes(file);
      if (trial < 3) {
        Files.delete(file);
      } else if (trial % 8 == 3) {
        Files.write(file, Arrays.copyOf(bytes, random.nextInt(bytes.length)));
      } else {
        int inUse = name.equals("log-4") ? 9000 : bytes.length;
        bytes[random.nextInt(inUse)] ^= (byte) (1 << random.nextInt(8));
        Files.write(file, bytes);
      }
      Map<Path, ByteString> before = contents(folder);
      try (Client db = Client.on(folder)) {
        assertThat(name).isEqualTo("state.mv");
        assertThat(db.value("SELECT SUM(x) FROM t")).isEqualTo(9000L);
      } catch (QueryException e) {
        assertThat(e).hasMessageFindingMatch("is damaged|later release");
        assertThat(contents(folder)).isEqualTo(before);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(30);
  }

  @Test
  void damageToTheStoresOwnRecordsIsNotBuiltOn() throws IOException {
    Path good = root.resolve("good");
    try (Client db = Client.on(data())) {
      db.run("CREATE TABLE t (x BIGINT)");
      for (int round = 0; round < 3; round++) {
        db.run("INSERT INTO t VALUES (3)");
        db.database.checkpoint();
      }
      Client.crash(data(), good);
    }
    String stored = Files.readString(good.resolve("state.mv"), ISO_8859_1);
    List<MatchResult> records =
        Pattern.compile("(chunk\\.|block:|len:|livePages:)\\w").matcher(stored).results().toList();
    assertThat(records).isNotEmpty();
    for (MatchResult record : records) {
      Path folder = Client.crash(good, root.resolve("trial" + record.end()));
      byte[] bytes = stored.getBytes(ISO_8859_1);
      bytes[record.end() - 1] ^= 1;
      Files.write(folder.resolve("state.mv"), bytes);
      try (Client db = Client.on(folder)) {
        db.run("INSERT INTO t VALUES (1)");
      } catch (QueryException e) {
        assertThat(e).hasMessageContaining("is damaged");
        continue;
      }
      try (Client db = Client.on(folder)) {
        assertThat(db.value("SELECT SUM(x) FROM t")).isEqualTo(10L);
      }
    }
  }

  private static Map<Path, ByteString> contents(Path folder) throws IOException {
    Map<Path, ByteString> contents = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(file -> !file.endsWith("lock")).toList()) {
        contents.put(file, new ByteString(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  @Test
  void refusesALaterFormatAndASecondUser() throws IOException {
    try (Client db = Client.on(data())) {
      assertThatThrownBy(() -> Client.on(data())).hasMessageContaining("already in use");
      db.run("CREATE TABLE t (x INTEGER)");
    }
    Files.writeString(data().resolve("format"), "SlideSQL data folder, format 2\n");
    assertThatThrownBy(() -> Client.on(data())).hasMessageContaining("from a later release");
  }
}

package io.slidesql.calcite.internal.store;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.slidesql.calcite.internal.engine.Client;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens folders that earlier releases wrote. Never write one anew: add another. Format 1 is what a
 * kill left of {@link #history}, with a checkpoint in its middle and a log after that.
 */
class FrozenFolderTest {
  @TempDir Path root;

  static void history(Client db, Path files) throws IOException {
    Path sites = Files.writeString(files.resolve("sites.csv"), "site,city\nn,Oslo\ns,Rome\n");
    Path log = Files.writeString(files.resolve("log.csv"), "x\n1\nbad\n2\n");
    db.run(
        "CREATE STREAM s (ts TIMESTAMP, k VARCHAR, x DOUBLE) WITH (time = 'ts', lateness = '5 ms')",
        "CREATE TABLE sensors (k VARCHAR(9) NOT NULL, site VARCHAR, gain DECIMAL(4, 1), p DOUBLE ARRAY)",
        "CREATE TABLE sites WITH (path = '" + sites + "')",
        "CREATE TABLE dropped (x INTEGER)",
        "INSERT INTO sensors VALUES ('a', 'n', 1.5, ARRAY[1, 2])",
        """
        CREATE VIEW placed AS
        SELECT STREAM ts, city, x FROM s JOIN sensors USING (k) JOIN sites USING (site)""",
        """
        CREATE MATERIALIZED VIEW m AS SELECT city, COUNT(*) AS n, SUM(x) AS total, AVG(x) AS mean,
          MIN(x) AS least, COUNT(DISTINCT x) AS d, SUM(CAST(x AS INTEGER)) AS whole, VAR_POP(x) AS v,
          WINDOW_AVG(x, INTERVAL '0.003' SECOND, ts) AS recent,
          CLUSTER_COST(WINDOW_KMEANS(x, 1, 4)) AS spread
        FROM placed GROUP BY city""");
    insert(db, 0, 20);
    db.database.checkpoint();
    db.run(
        "DROP TABLE dropped",
        "INSERT INTO sensors (k, site) VALUES ('b', 's')",
        "CREATE STREAM f (x BIGINT) WITH (path = '" + log + "', follow = true, errors = 'skip')",
        "CREATE MATERIALIZED VIEW followed AS SELECT SUM(x) AS total FROM f");
    insert(db, 20, 30);
  }

  private static void insert(Client db, long from, long to) {
    db.batch(
        "INSERT INTO s VALUES (?, 'a', ?)",
        LongStream.range(from, to).mapToObj(i -> row(i, i)).toList());
  }

  @Test
  void opensFormat1AndGoesOn() throws IOException {
    try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("format-1.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.copy(zip, root.resolve(entry.getName()));
      }
    }
    for (long n = 31; n <= 32; n++) {
      try (Client db = Client.on(root)) {
        insert(db, n - 1, n);
        List<Object> found = db.one("SELECT * FROM m");
        long sum = n * (n - 1) / 2;
        assertThat(found).startsWith("Oslo", n, (double) sum, (n - 1) / 2.0, 0.0, n, sum);
        assertThat((Double) found.get(7)).isCloseTo((n * n - 1) / 12.0, within(1e-9));
        assertThat((Double) found.get(8)).isCloseTo(n - 2.5, within(1e-9));
        assertThat((Double) found.get(9)).isCloseTo(5, within(1e-9));
        assertThat(db.rows("SELECT * FROM sensors"))
            .containsExactly(
                row("a", "n", new BigDecimal("1.5"), List.of(1.0, 2.0)), row("b", "s", null, null));
        assertThat(db.value("SELECT total FROM followed")).isEqualTo(3L);
        assertThat(db.rows("SELECT name, bad_rows, held_rows FROM sys.views"))
            .containsExactly(row("followed", 1L, 0L), row("m", 0L, 5L));
        db.refuses("SELECT * FROM dropped", "not found");
        db.refuses("INSERT INTO sensors (site) VALUES ('n')", "NOT NULL");
      }
    }
  }
}

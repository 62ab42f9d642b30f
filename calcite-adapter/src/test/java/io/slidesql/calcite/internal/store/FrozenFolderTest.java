package io.slidesql.calcite.internal.store;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.file.FileOptions;
import io.slidesql.calcite.internal.file.FileSources;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.source.Source;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.calcite.avatica.util.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens folders that earlier releases wrote. Never write one anew: add another. Each is what a kill
 * left of the method named for it, with a checkpoint in its middle and a log after that.
 */
class FrozenFolderTest {
  @TempDir Path root;
  @TempDir Path files;

  /** Made format-1.zip: each kind of object. */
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

  /** Made format-1-types.zip: each type of column, and each kind of aggregate that was left. */
  static void types(Client db) {
    db.run(
        """
        CREATE TABLE typed (a TINYINT, b SMALLINT, c INTEGER, d BIGINT, e REAL, f BOOLEAN,
          g VARBINARY(4), h DATE, i TIME, j TIMESTAMP)""",
        "CREATE STREAM s (k VARCHAR, x DOUBLE, price DECIMAL(6, 2))",
        """
        CREATE MATERIALIZED VIEW m AS SELECT SUBSTRING(k, 1, 1) AS half, SUM(price) AS total,
          MAX(city) AS place, COVAR_POP(x, price) AS together, COUNT(DISTINCT ARRAY[x, 1]) AS pairs,
          WINDOW_DISTINCT(x, 2) AS lately, WINDOW_MOMENT(k, 2) AS f2, WINDOW_VAR(x, 3) AS v,
          CLUSTER_COST(WINDOW_KMEDIAN(ARRAY[x, 0], 1, 3)) AS spread
        FROM s JOIN t ON t.site = 'n' GROUP BY SUBSTRING(k, 1, 1)""");
    for (int x = 1; x <= 2; x++) {
      db.database.checkpoint();
      db.run(
          """
          INSERT INTO typed VALUES (1, 2, 3, 4, 0.5, TRUE, X'00FF', '1970-01-03', '00:00:07',
            '1970-01-01 00:00:08')""",
          "INSERT INTO s VALUES ('😀', %1$d, %1$d.25)".formatted(x));
    }
  }

  private Client withSites() throws IOException {
    Path file = Files.writeString(files.resolve("t.csv"), "site,city\nn,Oslo\n");
    Source sites = FileSources.open(file, FileOptions.parse(Map.of()), null);
    return new Client(Database.open(root, Policy.DEFAULT, Map.of("t", sites)));
  }

  private void unzip(String name) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream(name))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Files.copy(zip, root.resolve(entry.getName()));
      }
    }
  }

  @Test
  void opensEveryTypeOfFormat1AndGoesOn() throws IOException {
    unzip("format-1-types.zip");
    try (Client db = withSites()) {
      db.run("INSERT INTO s VALUES ('😀', 3, 3.25)");
      List<Object> found = db.one("SELECT * FROM m");
      assertThat(found.subList(0, 8))
          .containsExactly(
              "😀".substring(0, 1), new BigDecimal("6.75"), "Oslo", 2.0 / 3, 3L, 2L, 9.0, 1.0);
      assertThat((Double) found.get(8)).isCloseTo(2, within(1e-6));
      ByteString bytes = new ByteString(new byte[] {0, -1});
      List<Object> every = row((byte) 1, (short) 2, 3, 4L, 0.5f, true, bytes, 2, 7000, 8000L);
      assertThat(db.rows("SELECT * FROM typed")).containsExactly(every, every);
    }
  }

  @Test
  void opensFormat1AndGoesOn() throws IOException {
    unzip("format-1.zip");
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

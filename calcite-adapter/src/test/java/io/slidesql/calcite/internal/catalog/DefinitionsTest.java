package io.slidesql.calcite.internal.catalog;

import static io.slidesql.calcite.internal.engine.Client.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.policy.Reach;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitionsTest {
  private final Client db = Client.inMemory();
  @TempDir Path folder;

  @AfterEach
  void close() {
    db.close();
  }

  @Test
  void createsListsAndDropsEachKind() {
    db.run(
        "CREATE STREAM s (x DOUBLE)",
        "CREATE TABLE public.T (x DOUBLE)",
        "CREATE VIEW v AS SELECT STREAM x FROM s",
        "CREATE MATERIALIZED VIEW m AS SELECT COUNT(*) AS n FROM v",
        "CREATE STREAM IF NOT EXISTS S (other INTEGER)");
    assertThat(db.database.list())
        .extracting(found -> found.schema() + "." + found.name() + " " + found.type())
        .contains(
            "public.s STREAM",
            "public.T TABLE",
            "public.v VIEW",
            "public.m MATERIALIZED VIEW",
            "sys.views SYSTEM TABLE");
    db.run("DROP MATERIALIZED VIEW m", "DROP VIEW V", "DROP TABLE t", "DROP STREAM public.s");
    db.run("DROP STREAM IF EXISTS s");
    assertThat(db.database.list()).allMatch(found -> found.schema().equals("sys"));
  }

  @Test
  void refusesToDropTheWrongKindOrWhatIsRead() {
    db.run(
        "CREATE STREAM s (x DOUBLE)",
        "CREATE TABLE t (x DOUBLE)",
        "CREATE VIEW v AS SELECT 1 AS n FROM (VALUES 1) WHERE 1 IN (SELECT x FROM T WHERE 1 = 0)",
        "CREATE VIEW w AS WITH s AS (SELECT * FROM v) SELECT * FROM s");
    db.refuses("DROP TABLE s", "s is a stream, not a table; use DROP STREAM");
    db.refuses("DROP TABLE IF EXISTS s", "use DROP STREAM");
    db.refuses("DROP TABLE t", "read by the view v");
    db.refuses("DROP VIEW v", "read by the view w");
    db.refuses("DROP VIEW nothing", "there is no view named nothing");
    db.refuses("DROP TABLE sys.views", "only the schema public");
    db.refuses("CREATE VIEW T AS VALUES 1", "there is already a table named t");
    db.run("DROP STREAM s");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          CREATE STREAM s (x DOUBLE) WITH (latenes = '1 s')            | it takes path, kafka, time, lateness, late
          CREATE STREAM s (x DOUBLE) WITH (time = 'ts')                | s has x DOUBLE
          CREATE STREAM s (x DOUBLE) WITH (time = 'x', lateness = '1s')| lateness needs a timestamp
          CREATE STREAM s (x DOUBLE) WITH (late = 'never')             | keep drop error
          CREATE STREAM s (x DOUBLE) WITH (time = x)                   | expected a text in single quotes
          CREATE STREAM s                                              | needs columns
          CREATE STREAM s (x DOUBLE, X INTEGER)                        | declared twice
          CREATE STREAM s (x INTEGER ARRAY)                            | DOUBLE ARRAY
          CREATE STREAM s (x nothing)                                  | type that cannot be used
          CREATE STREAM s (x DOUBLE) WITH (kafka = 'h:1')              | needs the option topic
          CREATE STREAM s (x DOUBLE) WITH (kafka = 'h', topic = 't')   | host:port
          CREATE STREAM s WITH (path = 'x.csv', follow = 'yes')        | must be false or true
          CREATE STREAM s WITH (path = 'none.csv', follow = true)      | there is no such file
          CREATE TABLE t WITH (path = 'none.csv')                      | there is no such file
          CREATE TABLE t WITH (path = 'x.csv', follow = true)          | use CREATE STREAM
          CREATE TABLE t (x DOUBLE NOT NULL) WITH (path = 'x.csv')     | NOT NULL is only for
          CREATE TABLE t (x DOUBLE) WITH (time = 'x')                  | it takes path, jdbc
          CREATE TABLE t WITH (jdbc = 'jdbc:none:secret', "table" = 't') | no driver on the class path
          CREATE VIEW v AS SELECT 1 AS a, 2 AS A                       | two columns named A
          CREATE VIEW v AS SELECT CAST(? AS INTEGER)                   | cannot have ? parameters
          CREATE MATERIALIZED VIEW v WITH (a = 1) AS VALUES 1          | takes no options
          """)
  void explainsAWrongDefinition(String sql, String message) {
    db.refuses(sql, message);
    assertThat(db.database.list()).allMatch(found -> found.schema().equals("sys"));
  }

  @Test
  void readsAFileAsItIsNow() throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), "k,x\na,1\nb,2\n");
    db.run(
        "CREATE TABLE t WITH (path = '" + file + "')",
        "CREATE MATERIALIZED VIEW total AS SELECT SUM(x) AS s FROM t");
    assertThat(db.value("SELECT * FROM total")).isEqualTo(3L);
    Files.writeString(file, "x,k\n10,c\n");
    assertThat(db.rows("SELECT * FROM t")).containsExactly(row("c", 10L));
    assertThat(db.value("SELECT * FROM total")).isEqualTo(10L);
    db.refuses("INSERT INTO t VALUES ('d', 1)", "cannot insert into the table t");
  }

  @Test
  void readsAJdbcTable() throws SQLException {
    String url = "jdbc:h2:mem:" + folder.getFileName();
    try (Connection h2 = DriverManager.getConnection(url, "ann", "secret");
        java.sql.Statement sql = h2.createStatement()) {
      sql.execute(
          """
          CREATE TABLE sensors (id INT, "a""b" VARCHAR, price DECIMAL(6, 2), seen TIMESTAMP(6),
            born DATE, place DOUBLE PRECISION ARRAY);
          INSERT INTO sensors VALUES (1, 'x', 1.5, '1970-01-01 00:00:01.0015', '1970-01-03', ARRAY[1, 2]);
          INSERT INTO sensors (id) SELECT x + 1 FROM SYSTEM_RANGE(1, 5000)
          """);
      String with = " WITH (jdbc = '" + url + "', user = 'ann', password = 'secret', \"table\" = ";
      db.run("CREATE TABLE t" + with + "'sensors')");
      assertThat(db.one("SELECT * FROM t WHERE id = 1"))
          .isEqualTo(row(1, "x", new BigDecimal("1.50"), 1001L, 2, List.of(1.0, 2.0)));
      assertThat(db.warnings).containsExactly("sensors: times are cut to whole milliseconds");
      db.run("CREATE TABLE u (id DOUBLE)" + with + "'public.sensors')");
      assertThat(db.one("SELECT COUNT(*), MAX(id) FROM u")).isEqualTo(row(5001L, 5001.0));
      db.refuses("CREATE TABLE v (nope DOUBLE)" + with + "'sensors')", "has no column nope");
      db.refuses("CREATE TABLE v" + with + "'sensors; DROP TABLE sensors')", "not found");
      assertThat(db.rows("SELECT id FROM t LIMIT 1")).hasSize(1);
      try (ResultSet open = sql.executeQuery("SELECT COUNT(*) FROM INFORMATION_SCHEMA.SESSIONS")) {
        open.next();
        assertThat(open.getInt(1)).isEqualTo(1);
      }
    }
  }

  @Test
  void aPlanIsUsedAgainUntilANameChanges() {
    db.run("CREATE VIEW v AS SELECT 1 AS n");
    assertThat(db.session.prepare("TABLE v")).isSameAs(db.session.prepare("TABLE v"));
    new Client(db.database).run("DROP VIEW v", "CREATE VIEW v AS SELECT 2 AS n");
    assertThat(db.value("TABLE v")).isEqualTo(2);
  }

  @Test
  void aReadOnlySessionChangesNothing() {
    db.run("CREATE TABLE t (x INTEGER)");
    db.session.setReadOnly(true);
    db.refuses("INSERT INTO t VALUES (1)", "read-only");
    db.refuses("DROP TABLE t", "read-only");
    db.refuses("CREATE TABLE u (x INTEGER)", "read-only");
    assertThat(db.rows("SELECT * FROM t")).isEmpty();
  }

  @Test
  void aPolicyKeepsClientsToWhatIsListed() throws IOException {
    Path allowed = Files.createDirectory(folder.resolve("allowed"));
    Path outside = Files.writeString(folder.resolve("allowed-not.csv"), "x\n1\n");
    Path inside = Files.writeString(allowed.resolve("in.csv"), "x\n2\n");
    Files.createSymbolicLink(allowed.resolve("link.csv"), outside);
    Files.createSymbolicLink(allowed.resolve("dangling.csv"), folder.resolve("none.csv"));
    Reach reach = Reach.only(List.of(allowed), List.of(), List.of("jdbc:h2:mem:listed"));
    try (Client client = Client.on(allowed.resolve("data"), Policy.DEFAULT.withReach(reach))) {
      for (String name :
          List.of(
              "../allowed-not.csv",
              "../none.csv",
              "none/../../allowed-not.csv",
              "link.csv",
              "dangling.csv",
              "data/log-1")) {
        String path = "path = '" + allowed + "/" + name + "'";
        client.refuses("CREATE TABLE t WITH (" + path + ")", "is not allowed");
        client.refuses("CREATE STREAM t WITH (follow = true, " + path + ")", "is not allowed");
      }
      client.refuses(
          "CREATE TABLE t WITH (jdbc = 'jdbc:h2:mem:listed;MODE=MySQL', \"table\" = 't')",
          "is not allowed");
      client.run("CREATE TABLE t WITH (path = '" + inside + "')");
      assertThat(client.value("SELECT x FROM t")).isEqualTo(2L);
      Files.delete(inside);
      Files.createSymbolicLink(inside, outside);
      client.refuses("SELECT x FROM t", "is not allowed");

      new Client(Session.ofOperator(client.database))
          .run("CREATE TABLE o WITH (path = '" + outside + "')");
      assertThat(client.value("SELECT x FROM o")).isEqualTo(1L);
    }
  }
}

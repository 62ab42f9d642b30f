package io.slidesql.it.server;

import static io.slidesql.it.server.Served.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.it.Launched;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServeIT {
  @TempDir Path folder;

  @Test
  void printsOneUrlForTheStockDriverAndSaysThatItKeepsNothing() throws Exception {
    Path file = Files.writeString(folder.resolve("r.csv"), "x\n1\n3\n");
    try (Served server = new Served("-t", "r=" + file)) {
      String stock = "jdbc:avatica:remote:url=" + server.url() + ";serialization=protobuf";
      try (Connection connection = DriverManager.getConnection(stock);
          Launched shell =
              Launched.jar(
                  List.of(),
                  "--connect",
                  server.url(),
                  "--format",
                  "csv",
                  "-c",
                  "SELECT MAX(x) AS m FROM r")) {
        assertThat(run(connection, "SELECT WINDOW_VAR(x) FROM r")).containsExactly("2.0");
        assertThat(shell.finish()).isZero();
        assertThat(shell.out().lines()).containsExactly("m", "3");
      }
      assertThat(server.terminate()).isZero();
      assertThat(server.output.out().lines())
          .containsExactly(stock)
          .allMatch(url -> url.contains("127.0.0.1"));
      assertThat(server.output.err()).contains("keeps nothing");
    }
  }

  @Test
  void startsAgainWithTheSameScriptAndRefusesASecondServer() throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("setup.sql"),
            """
            CREATE STREAM IF NOT EXISTS s (x DOUBLE);
            CREATE MATERIALIZED VIEW IF NOT EXISTS v AS SELECT COUNT(*), WINDOW_VAR(x, 10) FROM s;
            INSERT INTO s VALUES (1);
            """);
    Object[] arguments = {"--data", folder.resolve("data"), "-f", script};
    try (Served first = new Served(arguments);
        Connection connection = first.connect()) {
      run(connection, "INSERT INTO s VALUES (3)");
      try (Served second = new Served(arguments)) {
        assertThat(second.output.status()).isEqualTo(1);
        assertThat(second.output.err()).contains("in use");
      }
      assertThat(first.terminate()).isZero();
      assertThat(first.output.err()).doesNotContain("keeps nothing");
    }
    try (Served again = new Served(arguments);
        Connection connection = again.connect()) {
      assertThat(run(connection, "SELECT * FROM v")).containsExactly("2,2.0");
    }
  }

  @Test
  void aPlainQueryLoadsNoneOfTheServer() throws Exception {
    try (Launched query = Launched.jar(List.of("-verbose:class"), "-c", "SELECT 1")) {
      assertThat(query.finish()).isZero();
      assertThat(query.out().lines())
          .anyMatch(line -> line.contains("io.slidesql.cli.Main"))
          .noneMatch(line -> line.matches(".*(io.slidesql.server|jetty|java.net.http).*"));
    }
  }
}

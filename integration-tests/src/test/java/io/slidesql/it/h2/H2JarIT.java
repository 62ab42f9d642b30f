package io.slidesql.it.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.it.Launched;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.h2.Driver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, in a process that has only H2 beside it. */
class H2JarIT {
  private static final Path JAR = Launched.ROOT.resolve("udaf/target/slidesql-udaf.jar");
  private static final String INSTALL = "RUNSCRIPT FROM 'classpath:slidesql/h2.sql'";

  /** One answer from each family, which between them need every library in the jar. */
  private static final String EACH_FAMILY =
      """
      SELECT CONCAT_WS('/', WINDOW_VAR(x, 3), CLUSTER_COST(WINDOW_KMEANS(x, 1, 3)),
        WINDOW_DISTINCT(MOD(x, 2)), WINDOW_DISTINCT(x, 'method=gayen') BETWEEN 1800 AND 2200,
        SKETCH_RESULT(WINDOW_MOMENT_SKETCH(x, 2, 3)) LIKE '%"moment":3.0%')
      FROM SYSTEM_RANGE(1, 2000) AS r(x)
      """;

  private static final String ANSWERS = "1.0/2.0/2/TRUE/TRUE";

  @TempDir Path folder;

  @Test
  void theJarHasNoClassOfAnotherName() throws Exception {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("io/slidesql/"));
    }
  }

  @Test
  void embedded() throws Exception {
    try (Launched shell = shell("jdbc:h2:mem:", INSTALL, INSTALL, EACH_FAMILY)) {
      shell.await(ANSWERS);
    }
  }

  @Test
  void overTcp() throws Exception {
    try (Launched server = h2("Server", "-tcp", "-tcpPort", "0", "-ifNotExists");
        Connection connection = DriverManager.getConnection(urlOf(server));
        Statement statement = connection.createStatement()) {
      statement.execute(INSTALL);
      assertThat(firstValue(statement, EACH_FAMILY)).isEqualTo(ANSWERS);
      String centres = "SELECT coordinates FROM CLUSTER_CENTERS(SELECT WINDOW_KMEANS(7, 2))";
      assertThat(firstValue(statement, centres)).isEqualTo("[7.0]");
      assertThatThrownBy(() -> statement.execute("SELECT WINDOW_VAR(1, 0)"))
          .hasMessageStartingWith("WINDOW_VAR: the window must hold at least 1 row");
    }
  }

  /** The view in the file calls every function that release 0.1.0 installed. */
  @Test
  void aDatabaseOfTheFirstReleaseStillWorks() throws Exception {
    try (InputStream frozen = getClass().getResourceAsStream("release-0.1.0.mv.db")) {
      Files.copy(frozen, folder.resolve("old.mv.db"));
    }
    String url = "jdbc:h2:" + folder.resolve("old") + ";IFEXISTS=TRUE";
    String answers = "SELECT 'right: ' || COUNT(*) FILTER (WHERE correct) FROM checks";
    try (Launched shell = shell(url, answers, INSTALL, answers)) {
      shell.await("right: 26");
      shell.await("right: 26");
    }
  }

  private static String urlOf(Launched server) throws InterruptedException {
    String port = server.await("(?<=:)\\d+(?= )");
    return "jdbc:h2:tcp://127.0.0.1:" + port + "/mem:test";
  }

  private static String firstValue(Statement statement, String query) throws SQLException {
    try (ResultSet rows = statement.executeQuery(query)) {
      rows.next();
      return rows.getString(1);
    }
  }

  private static Launched shell(String url, String... statements) throws Exception {
    return h2("Shell", "-url", url, "-sql", String.join(";", statements));
  }

  private static Launched h2(String tool, String... arguments) throws Exception {
    Path h2 = Path.of(Driver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command = new ArrayList<>();
    command.add(Launched.JAVA);
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Dh2.bindAddress=127.0.0.1"));
    command.addAll(List.of("-cp", h2 + File.pathSeparator + JAR, "org.h2.tools." + tool));
    command.addAll(List.of(arguments));
    return new Launched(new ProcessBuilder(command).start());
  }
}

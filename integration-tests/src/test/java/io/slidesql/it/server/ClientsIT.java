package io.slidesql.it.server;

import static io.slidesql.it.server.Served.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.it.Launched;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** sqlline, Avatica's own driver jar and the thin one, each with nothing else to lean on. */
class ClientsIT {
  private static final Path THIN = Launched.ROOT.resolve("sql/target/slidesql-jdbc.jar");
  private static final Path CLIENTS = Path.of("target/clients").toAbsolutePath();

  private static Served server;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws Exception {
    server = new Served();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "thin, jdbc:slidesql:url=%s",
    "protobuf, jdbc:avatica:remote:url=%s;serialization=protobuf",
    "plain, jdbc:avatica:remote:url=%s;serialization=json"
  })
  void sqllineCreatesInsertsListsAndReads(String name, String url) throws Exception {
    Path script =
        Files.writeString(
            folder.resolve("script.sql"),
            """
            CREATE STREAM %1$s_rows (sensor VARCHAR, x DOUBLE);
            CREATE MATERIALIZED VIEW %1$s_view AS
              SELECT sensor, WINDOW_VAR(x, 2) AS v FROM %1$s_rows GROUP BY sensor;
            INSERT INTO %1$s_rows VALUES ('a', 100), ('a', 1), ('a', 3);
            !tables
            !columns %1$s_view
            !typeinfo
            !dbinfo
            SELECT * FROM %1$s_view;
            """
                .formatted(name));
    String driver =
        name.equals("thin")
            ? THIN.toString()
            : CLIENTS.resolve("avatica.jar")
                + File.pathSeparator
                + CLIENTS.resolve("slf4j-api.jar");
    Path printed = folder.resolve("printed.txt");
    ProcessBuilder command =
        new ProcessBuilder(
                Launched.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + folder,
                "-cp",
                CLIENTS.resolve("sqlline.jar") + File.pathSeparator + driver,
                "sqlline.SqlLine",
                "-u",
                url.formatted(server.url()),
                "--connectInteractionMode=notAskCredentials",
                "--outputformat=csv",
                "--run=" + script)
            .redirectErrorStream(true)
            .redirectOutput(printed.toFile());
    try (Launched sqlline = new Launched(command.start())) {
      int status = sqlline.finish();
      assertThat(printed)
          .content()
          .contains(
              "'%s_view','MATERIALIZED VIEW'".formatted(name), "'v','8','DOUBLE'", "'a','2.0'")
          .doesNotContain("Error");
      assertThat(status).isZero();
    }
  }

  @Test
  void theThinJarKeepsToItsOwnPackage() throws Exception {
    try (ZipFile jar = new ZipFile(THIN.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> !name.endsWith("/")))
          .allMatch(name -> name.startsWith("io/slidesql/client/") || name.startsWith("META-INF/"));
    }
  }

  @Test
  void theThinJarWorksByItselfAsABiToolLoadsIt() throws Exception {
    try (URLClassLoader alone =
        new URLClassLoader(
            new URL[] {THIN.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      List<Driver> drivers =
          ServiceLoader.load(Driver.class, alone).stream()
              .map(ServiceLoader.Provider::get)
              .toList();
      assertThat(drivers)
          .singleElement()
          .extracting(d -> d.getClass().getName())
          .isEqualTo("io.slidesql.client.Driver");
      assertThat(drivers.get(0).acceptsURL("jdbc:slidesql:")).isFalse();
      try (Connection connection =
          drivers.get(0).connect("jdbc:slidesql:url=" + server.url(), new Properties())) {
        assertThat(connection.getMetaData().getDatabaseProductName()).isEqualTo("SlideSQL");
        assertThat(connection.getMetaData().getFunctions(null, null, "WINDOW_VAR").next()).isTrue();
        run(connection, "CREATE STREAM points (p DOUBLE ARRAY, b VARBINARY)");
        ResultSet rows = connection.createStatement().executeQuery("SELECT STREAM * FROM points");
        PreparedStatement insert = connection.prepareStatement("INSERT INTO points VALUES (?, ?)");
        insert.setObject(1, new double[] {1, 2});
        insert.setBytes(2, new byte[] {3});
        insert.executeUpdate();
        assertThat(rows.next()).isTrue();
        assertThat(rows.getString(1)).isEqualTo("[1.0, 2.0]");
        assertThat(rows.getBytes(2)).containsExactly(3);
      }
    }
  }
}

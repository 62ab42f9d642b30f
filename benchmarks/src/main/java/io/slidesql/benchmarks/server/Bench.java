package io.slidesql.benchmarks.server;

import io.slidesql.benchmarks.common.Scratch;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.server.internal.Server;
import io.slidesql.server.internal.ServerSettings;
import io.slidesql.server.internal.session.Limits;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A durable server with default settings, and an H2 server, in a temporary folder. */
final class Bench implements AutoCloseable {
  static final String COLUMNS = "(seq BIGINT, sensor VARCHAR, x DOUBLE)";

  private final Scratch scratch = Scratch.create();
  private final Path folder = scratch.folder();
  private Database database = open();
  private Server server = serve(database);
  private org.h2.tools.@Nullable Server h2;

  Bench() throws IOException {}

  private Database open() {
    return Database.open(folder.resolve("slidesql"), Policy.DEFAULT, Map.of());
  }

  private static Server serve(Database database) {
    return Server.start(
        database,
        new ServerSettings(InetAddress.getLoopbackAddress(), 0, null, null, Limits.DEFAULT),
        Throwable::printStackTrace);
  }

  /** Creates the stream {@code readings} and the view {@code spread} of each sensor's last rows. */
  void createView(int window) throws SQLException {
    try (Connection connection = thin()) {
      execute(connection, "CREATE STREAM readings " + COLUMNS);
      execute(
          connection,
          ("CREATE MATERIALIZED VIEW spread AS SELECT sensor, COUNT(*) AS n,"
                  + " WINDOW_VAR(x, %d) AS v FROM readings GROUP BY sensor")
              .formatted(window));
    }
  }

  Connection thin() throws SQLException {
    return DriverManager.getConnection("jdbc:slidesql:url=" + server.url());
  }

  Connection stock() throws SQLException {
    return DriverManager.getConnection(
        "jdbc:avatica:remote:url=" + server.url() + ";serialization=protobuf");
  }

  /** Connects over TCP to a file database, whose name may be followed by settings. */
  Connection h2(String name) throws SQLException {
    if (h2 == null) {
      System.setProperty("h2.bindAddress", "127.0.0.1");
      h2 =
          org.h2.tools.Server.createTcpServer(
                  "-tcpPort", "0", "-ifNotExists", "-baseDir", folder.toString())
              .start();
    }
    return DriverManager.getConnection("jdbc:h2:tcp://127.0.0.1:" + h2.getPort() + "/./" + name);
  }

  void stop() {
    server.close();
    database.close();
  }

  void startAgain() {
    database = open();
    server = serve(database);
  }

  long bytesOnDisk() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  static double liveHeapMegabytes() {
    System.gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / (1 << 20);
  }

  static void execute(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** Reads all rows, and returns the sum of the last column. */
  static double sum(ResultSet rows) throws SQLException {
    try (rows) {
      int last = rows.getMetaData().getColumnCount();
      double sum = 0;
      while (rows.next()) {
        sum += rows.getDouble(last);
      }
      return sum;
    }
  }

  static double sum(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return sum(statement.executeQuery(sql));
    }
  }

  /** Fails unless a query counts the rows that were written. */
  static void checkCount(Connection connection, String sql, long written) throws SQLException {
    long counted = (long) sum(connection, sql);
    if (counted != written) {
      throw new IllegalStateException(
          "%d rows were written, but %d counted".formatted(written, counted));
    }
  }

  @Override
  public void close() throws IOException {
    stop();
    if (h2 != null) {
      h2.stop();
    }
    scratch.close();
  }
}

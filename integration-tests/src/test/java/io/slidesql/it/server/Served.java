package io.slidesql.it.server;

import io.slidesql.it.Launched;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;

/** The packaged server, in a process of its own and on a free loopback port. */
final class Served implements AutoCloseable {
  final Launched output;
  private final Process process;
  private String url;

  Served(Object... arguments) throws IOException {
    List<String> command = Launched.command(List.of("-XX:+UseSerialGC"), "serve", "--port", "0");
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    process = new ProcessBuilder(command).start();
    output = new Launched(process);
  }

  /** Waits until the server listens, and returns its HTTP URL. */
  String url() throws InterruptedException {
    if (url == null) {
      url = output.await("http://[^;]+(?=;)");
    }
    return url;
  }

  Connection connect() throws SQLException, InterruptedException {
    return DriverManager.getConnection("jdbc:slidesql:url=" + url());
  }

  /** Sends SIGTERM, and returns the exit status. */
  int terminate() throws InterruptedException {
    process.toHandle().destroy();
    return output.status();
  }

  /** Sends SIGKILL, and waits until the process is gone. */
  void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    kill();
    output.close();
  }

  /** Runs a statement, and returns any rows as their values' text, joined by commas. */
  static List<String> run(Connection connection, String sql) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = connection.createStatement()) {
      ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
      while (result != null && result.next()) {
        StringJoiner row = new StringJoiner(",");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(
              result.getObject(i) instanceof byte[] bytes
                  ? HexFormat.of().formatHex(bytes)
                  : result.getString(i));
        }
        rows.add(row.toString());
      }
    }
    return rows;
  }
}

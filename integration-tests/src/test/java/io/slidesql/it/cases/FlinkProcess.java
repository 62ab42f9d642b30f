package io.slidesql.it.cases;

import io.slidesql.it.Launched;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/**
 * One mini-cluster with the packaged module, in a process of its own, since Flink's Calcite and
 * Janino must not meet ours. It ends when this process does.
 */
final class FlinkProcess {
  private static FlinkProcess shared;

  private final ObjectOutputStream requests;
  private final ObjectInputStream replies;
  private int sessions;

  private FlinkProcess() throws IOException {
    Process process =
        new ProcessBuilder(
                Launched.JAVA,
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                "../flink-cluster/target/slidesql-flink-cluster.jar",
                "io.slidesql.flink.internal.cluster.SessionProcess")
            .redirectError(Path.of("target/flink.log").toFile())
            .start();
    requests = new ObjectOutputStream(process.getOutputStream());
    requests.flush();
    replies = new ObjectInputStream(process.getInputStream());
  }

  static Engine session(Map<String, String> settings) throws SQLException {
    try {
      if (shared == null) {
        shared = new FlinkProcess();
      }
    } catch (IOException e) {
      throw new SQLException("Flink did not start; see target/flink.log", e);
    }
    int number = shared.sessions++;
    return sql -> shared.run(number, settings, sql);
  }

  @SuppressWarnings("unchecked") // A reply that is not text is rows.
  private List<List<String>> run(int session, Map<String, String> settings, String sql)
      throws SQLException {
    try {
      requests.writeInt(session);
      requests.writeObject(settings);
      requests.writeObject(sql);
      requests.flush();
      Object reply = replies.readObject();
      if (reply instanceof String error) {
        throw new SQLException(error);
      }
      return (List<List<String>>) reply;
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("Flink has ended; see target/flink.log", e);
    }
  }
}

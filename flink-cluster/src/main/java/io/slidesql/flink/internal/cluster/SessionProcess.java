package io.slidesql.flink.internal.cluster;

import java.io.EOFException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Runs SQL on a mini-cluster for a parent process that has another Calcite on its class path. A
 * request on standard input is a session's number, its settings and a statement, as Java objects.
 * The reply is a list of rows, or an error's text. The process ends with its input.
 */
public final class SessionProcess {
  private SessionProcess() {}

  public static void main(String[] args) throws Exception {
    ObjectOutputStream replies = new ObjectOutputStream(System.out);
    replies.flush();
    System.setOut(System.err);
    ObjectInputStream requests = new ObjectInputStream(System.in);
    Map<Integer, Session> sessions = new HashMap<>();
    try (Cluster cluster = new InProcessCluster()) {
      while (true) {
        int number = requests.readInt();
        Map<String, String> settings = new HashMap<>();
        ((Map<?, ?>) requests.readObject()).forEach((k, v) -> settings.put((String) k, (String) v));
        Session session = sessions.computeIfAbsent(number, n -> new Session(cluster, settings));
        replies.writeObject(reply(session, (String) requests.readObject()));
        replies.flush();
      }
    } catch (EOFException parentIsDone) {
      System.exit(0);
    }
  }

  /** Flink wraps an error many times, so its text is that of all the causes. */
  private static Object reply(Session session, String sql) {
    try {
      return new ArrayList<>(session.run(sql));
    } catch (Exception e) {
      StringJoiner messages = new StringJoiner("\n");
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        messages.add(cause.toString());
      }
      return messages.toString();
    }
  }
}

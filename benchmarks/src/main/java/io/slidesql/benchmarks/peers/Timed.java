package io.slidesql.benchmarks.peers;

import io.slidesql.benchmarks.common.Markdown;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How long a query took, and the one number that it gave. */
record Timed(double seconds, double answer) {
  /** Work that gives a number by which contenders can be checked against each other. */
  interface Work {
    double run() throws IOException, SQLException, InterruptedException;
  }

  /** Runs the work several times and returns the median run. */
  static Timed median(int runs, Work work) throws IOException, SQLException, InterruptedException {
    List<Timed> all = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      long start = System.nanoTime();
      double answer = work.run();
      all.add(new Timed((System.nanoTime() - start) / 1e9, answer));
    }
    all.sort(Comparator.comparingDouble(Timed::seconds));
    return all.get(runs / 2);
  }

  static double query(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      result.next();
      return result.getDouble(1);
    }
  }

  static void printHeader(String peer) {
    Markdown.header(1, "query", "SlideSQL, s", peer + ", s", "times as fast", "answers differ by");
  }

  /** Prints a row of the table, refusing to if the answers do not agree within 1%. */
  void printBeside(Timed peer, String query) {
    double difference = Math.abs(answer / peer.answer - 1);
    if (!(difference <= 0.01)) {
      throw new IllegalStateException(
          "%s: SlideSQL gave %s, but its peer %s".formatted(query, answer, peer.answer));
    }
    Markdown.row(
        "%s | %.3g | %.3g | %.1f | %.0e",
        query, seconds, peer.seconds, peer.seconds / seconds, difference);
  }
}

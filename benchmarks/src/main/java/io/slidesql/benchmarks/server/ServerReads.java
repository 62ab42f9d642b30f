package io.slidesql.benchmarks.server;

import io.slidesql.benchmarks.common.Markdown;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * A view's answer beside H2 computing it. A row is inserted before each read, so no cache helps.
 */
@Command(name = "server-reads", description = "Reading a view, beside H2 computing its answer.")
public final class ServerReads implements Callable<Integer> {
  private static final int BATCH = 10_000;
  private static final int VIEW_READS = 1000;
  private static final int H2_READS = 5;
  private static final String VIEW = "SELECT sensor, v FROM spread";

  @Option(names = "--window", description = "Rows in each sensor's window.")
  private int window = 1_000_000;

  @Option(names = "--sensors", description = "How many windows.")
  private int sensors = 1;

  @Override
  public Integer call() throws IOException, SQLException {
    try (Bench bench = new Bench();
        Connection thin = bench.thin();
        Connection h2 = bench.h2("reads;CACHE_SIZE=524288")) {
      bench.createView(window);
      Bench.execute(h2, "CREATE TABLE readings (seq BIGINT PRIMARY KEY, sensor VARCHAR, x DOUBLE)");
      Readings ours = new Readings(thin, sensors);
      Readings theirs = new Readings(h2, sensors);
      long rows = (long) window * sensors;
      h2.setAutoCommit(false);
      while (ours.written() < rows + rows / 10) {
        ours.insertBatch(BATCH);
        theirs.insertBatch(BATCH);
        h2.commit();
      }
      h2.setAutoCommit(true);
      // The sensors take turns, so one range of the primary key holds all the windows.
      PreparedStatement exact =
          h2.prepareStatement(
              "SELECT sensor, VAR_SAMP(x) FROM readings WHERE seq >= ? GROUP BY sensor");
      exact.setLong(1, theirs.written() - rows);
      double error = Math.abs(Bench.sum(thin, VIEW) / Bench.sum(exact.executeQuery()) - 1);

      double peer =
          medianRead(
              H2_READS,
              theirs,
              () -> {
                exact.setLong(1, theirs.written() - rows);
                Bench.sum(exact.executeQuery());
              });
      PreparedStatement view = thin.prepareStatement(VIEW);
      double prepared = medianRead(VIEW_READS, ours, () -> Bench.sum(view.executeQuery()));
      double planned = medianRead(VIEW_READS, ours, () -> Bench.sum(thin, VIEW));
      Markdown.header(1, "read", "median, ms", "times as fast as H2");
      Markdown.row("H2, prepared | %.0f | 1", peer);
      Markdown.row("view, prepared | %.2f | %.0f", prepared, peer / prepared);
      Markdown.row("view, new statement each time | %.2f | %.0f", planned, peer / planned);
      Markdown.title(Markdown.format("The answers differ by %.3f%%.", 100 * error));
    }
    return 0;
  }

  private static double medianRead(int reads, Readings rows, Timings.Work read)
      throws SQLException {
    Timings timings = new Timings();
    for (int i = -reads; i < reads; i++) {
      rows.insertBatch(1);
      (i < 0 ? new Timings() : timings).time(read);
    }
    return timings.median();
  }
}

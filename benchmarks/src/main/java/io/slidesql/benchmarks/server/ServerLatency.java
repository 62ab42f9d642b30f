package io.slidesql.benchmarks.server;

import io.slidesql.benchmarks.common.Markdown;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The time from starting a durable one-row INSERT until a subscriber holds the row's result. */
@Command(name = "server-latency", description = "Time from an INSERT to its subscriber.")
public final class ServerLatency implements Callable<Integer> {
  @Option(names = "--rows", description = "Rows to time, after as many that warm up.")
  private int rows = 3000;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException {
    try (Bench bench = new Bench();
        Connection writer = bench.thin();
        Connection subscriber = bench.thin()) {
      bench.createView(1_000_000);
      ResultSet results =
          subscriber
              .createStatement()
              .executeQuery(
                  "SELECT STREAM seq, WINDOW_VAR(x) OVER (ROWS 999999 PRECEDING) FROM readings");
      BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
      new Thread(() -> noteArrivals(results, arrivals)).start();
      Readings readings = new Readings(writer, 1);
      Timings acknowledged = new Timings();
      Timings delivered = new Timings();
      for (int row = -rows; row < rows; row++) {
        long start = System.nanoTime();
        readings.insertBatch(1);
        long answered = System.nanoTime();
        Long arrived = arrivals.poll(1, TimeUnit.MINUTES);
        if (arrived == null) {
          throw new IllegalStateException("a row did not reach the subscriber");
        }
        if (row >= 0) {
          acknowledged.addNanos(answered - start);
          delivered.addNanos(arrived - start);
        }
      }
      Markdown.header(1, "from the start of the INSERT until", "median, ms", "99th percentile, ms");
      Markdown.row(
          "the subscriber has the row | %.2f | %.2f", delivered.median(), delivered.percentile99());
      Markdown.row(
          "it is acknowledged | %.2f | %.2f", acknowledged.median(), acknowledged.percentile99());
    }
    return 0;
  }

  private void noteArrivals(ResultSet results, BlockingQueue<Long> arrivals) {
    try {
      for (int row = 0; row < 2 * rows && results.next(); row++) {
        arrivals.add(System.nanoTime());
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}

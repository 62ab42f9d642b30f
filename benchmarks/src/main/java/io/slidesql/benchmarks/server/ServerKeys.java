package io.slidesql.benchmarks.server;

import io.slidesql.benchmarks.common.Markdown;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A view of many keys: filling it, reading it, its size, and a restart. */
@Command(name = "server-keys", description = "A materialized view with 100,000 keys.")
public final class ServerKeys implements Callable<Integer> {
  private static final int BATCH = 10_000;

  @Option(names = "--keys", description = "How many sensors.")
  private int keys = 100_000;

  @Option(names = "--rows-each", description = "Rows for each sensor.")
  private int rowsEach = 50;

  @Override
  public Integer call() throws IOException, SQLException {
    long rows = (long) keys * rowsEach;
    try (Bench bench = new Bench()) {
      bench.createView(1_000_000);
      double emptyHeap = Bench.liveHeapMegabytes();
      Timings filling = new Timings();
      try (Connection connection = bench.thin()) {
        Readings readings = new Readings(connection, keys);
        filling.time(
            () -> {
              while (readings.written() < rows) {
                readings.insertBatch((int) Math.min(BATCH, rows - readings.written()));
              }
            });
        Markdown.header(1, Markdown.format("%,d keys, %d rows each", keys, rowsEach), "");
        print("inserts", 1e3 * (double) rows / filling.median(), "rows/s");
        PreparedStatement one =
            connection.prepareStatement("SELECT * FROM spread WHERE sensor = 's7'");
        print(
            "reading one key", Timings.of(20, () -> Bench.sum(one.executeQuery())).median(), "ms");
        String top = "SELECT * FROM spread ORDER BY v DESC LIMIT 10";
        print("the top ten", Timings.of(5, () -> Bench.sum(connection, top)).median(), "ms");
        print(
            "reading all",
            Timings.of(3, () -> Bench.sum(connection, "TABLE spread")).median(),
            "ms");
      }
      print("heap", Bench.liveHeapMegabytes() - emptyHeap, "MB");
      print("stopping, with a checkpoint", once(bench::stop), "ms");
      print("data folder", (double) bench.bytesOnDisk() / (1 << 20), "MB");
      print("starting again", once(bench::startAgain), "ms");
      try (Connection connection = bench.thin()) {
        Bench.checkCount(connection, "SELECT SUM(n) FROM spread", rows);
      }
    }
    return 0;
  }

  private static double once(Timings.Work work) throws SQLException {
    Timings timings = new Timings();
    timings.time(work);
    return timings.median();
  }

  private static void print(String what, double value, String unit) {
    Markdown.row("%s | %,.0f %s", what, value, unit);
  }
}

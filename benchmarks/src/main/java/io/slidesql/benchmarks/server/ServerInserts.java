package io.slidesql.benchmarks.server;

import io.slidesql.benchmarks.common.Markdown;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Durable batches into a stream with a view, beside the same batches into an H2 file table. */
@Command(name = "server-inserts", description = "Durable batched inserts, beside H2 over TCP.")
public final class ServerInserts implements Callable<Integer> {
  private static final int SENSORS = 100;
  private static final int WARM_UP_REQUESTS = 3000;
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = 5;
  private static final int ROWS_IN_A_ROUND = 100_000;
  private static final int MOST_BATCHES_IN_A_ROUND = 300;

  @Option(names = "--batches", split = ",", description = "Rows in a batch.")
  private int[] batches = {10_000, 1000, 100};

  private record Contender(Readings readings, Timings.Work finishBatch) {}

  @Override
  public Integer call() throws IOException, SQLException {
    try (Bench bench = new Bench();
        Connection thin = bench.thin();
        Connection stock = bench.stock();
        Connection h2 = bench.h2("plain");
        Connection h2Synced = bench.h2("synced")) {
      bench.createView(1_000_000);
      for (Connection peer : List.of(h2, h2Synced)) {
        Bench.execute(peer, "CREATE TABLE readings " + Bench.COLUMNS);
        peer.setAutoCommit(false);
      }
      List<Contender> all =
          List.of(
              new Contender(new Readings(thin, SENSORS), () -> {}),
              new Contender(new Readings(stock, SENSORS), () -> {}),
              new Contender(new Readings(h2, SENSORS), h2::commit),
              new Contender(
                  new Readings(h2Synced, SENSORS),
                  () -> {
                    h2Synced.commit();
                    Bench.execute(h2Synced, "CHECKPOINT SYNC");
                  }));
      Markdown.header(
          0,
          "rows in a batch",
          "thin driver, rows/s",
          "stock driver",
          "H2, no sync",
          "H2, synced",
          "thin / H2, no sync",
          "thin / H2, synced");
      // Until the JIT has seen a few thousand requests, it is what would be measured.
      for (int i = 0; i < WARM_UP_REQUESTS; i++) {
        for (Contender contender : all) {
          contender.readings().insertBatch(10);
          contender.finishBatch().run();
        }
      }
      for (int batch : batches) {
        compare(all, batch);
      }
      long written = all.get(0).readings().written();
      Bench.checkCount(thin, "SELECT n FROM spread", 2 * written);
      Bench.checkCount(h2, "SELECT COUNT(*) FROM readings", written);
    }
    return 0;
  }

  private static void compare(List<Contender> all, int batch) throws SQLException {
    int count = Math.max(1, Math.min(MOST_BATCHES_IN_A_ROUND, ROWS_IN_A_ROUND / batch));
    List<Timings> times = all.stream().map(contender -> new Timings()).toList();
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (int i = 0; i < all.size(); i++) {
        Contender contender = all.get(i);
        (round < 0 ? new Timings() : times.get(i))
            .time(
                () -> {
                  for (int sent = 0; sent < count; sent++) {
                    contender.readings().insertBatch(batch);
                    contender.finishBatch().run();
                  }
                });
      }
    }
    double[] rates = times.stream().mapToDouble(t -> 1e3 * count * batch / t.median()).toArray();
    Markdown.row(
        "%,d | %,.0f | %,.0f | %,.0f | %,.0f | %.2f | %.2f",
        batch, rates[0], rates[1], rates[2], rates[3], rates[0] / rates[2], rates[0] / rates[3]);
  }
}

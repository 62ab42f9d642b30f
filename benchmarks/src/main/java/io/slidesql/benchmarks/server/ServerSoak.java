package io.slidesql.benchmarks.server;

import com.sun.management.OperatingSystemMXBean;
import io.slidesql.benchmarks.common.Markdown;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.LongAdder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Paced readers and writers for a long time, with the live heap after each minute. */
@Command(name = "server-soak", description = "32 readers and 4 writers; the heap must stay flat.")
public final class ServerSoak implements Callable<Integer> {
  private static final int WRITERS = 4;
  private static final int READERS = 32;
  private static final int SUBSCRIBERS = 4;
  private static final int SENSORS = 20;
  private static final int BATCH = 200;
  private static final int READS_FOR_EACH_CONNECTION = 20;

  @Option(names = "--minutes", description = "How long to run.")
  private int minutes = 10;

  @Option(names = "--write-pause", description = "Milliseconds after each batch of 200 rows.")
  private int writePause = 250;

  @Option(names = "--read-pause", description = "Milliseconds after each read.")
  private int readPause = 2000;

  private final LongAdder written = new LongAdder();
  private final LongAdder reads = new LongAdder();
  private final LongAdder delivered = new LongAdder();
  private volatile boolean running = true;

  @Override
  public Integer call() throws IOException, SQLException, InterruptedException, ExecutionException {
    ExecutorService clients = Executors.newCachedThreadPool();
    try (Bench bench = new Bench();
        Connection connection = bench.thin()) {
      bench.createView(5000);
      List<Future<?>> paced = new ArrayList<>();
      List<Future<?>> subscribers = new ArrayList<>();
      for (int i = 0; i < SUBSCRIBERS; i++) {
        ResultSet rows =
            bench.thin().createStatement().executeQuery("SELECT STREAM seq, x FROM readings");
        subscribers.add(clients.submit(() -> follow(rows)));
      }
      for (int i = SUBSCRIBERS; i < READERS; i++) {
        boolean stock = i % 2 == 0;
        paced.add(clients.submit(() -> read(bench, stock)));
      }
      for (int i = 0; i < WRITERS; i++) {
        paced.add(clients.submit(() -> write(bench)));
      }
      watch(bench);
      running = false;
      for (Future<?> client : paced) {
        client.get();
      }
      Bench.execute(connection, "INSERT INTO readings VALUES (-1, 'end', 0)");
      for (Future<?> client : subscribers) {
        client.get();
      }
      Bench.checkCount(connection, "SELECT n FROM spread", written.sum() + 1);
      if (delivered.sum() != SUBSCRIBERS * written.sum()) {
        throw new IllegalStateException("the subscribers did not get each row once");
      }
    } finally {
      clients.shutdownNow();
    }
    return 0;
  }

  private void watch(Bench bench) throws InterruptedException, IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    Duration minute = Duration.ofMinutes(1);
    Markdown.header(
        0,
        "minute",
        "rows written",
        "view reads",
        "live heap, MB",
        "threads",
        "folder, MB",
        "cores used");
    for (int passed = 1; passed <= minutes; passed++) {
      long cpu = system.getProcessCpuTime();
      Thread.sleep(minute.toMillis());
      double cores = (double) (system.getProcessCpuTime() - cpu) / (double) minute.toNanos();
      Markdown.row(
          "%d | %,d | %,d | %.1f | %d | %.1f | %.2f",
          passed,
          written.sum(),
          reads.sum(),
          Bench.liveHeapMegabytes(),
          ManagementFactory.getThreadMXBean().getThreadCount(),
          (double) bench.bytesOnDisk() / (1 << 20),
          cores);
    }
  }

  private boolean write(Bench bench) throws SQLException, InterruptedException {
    try (Connection connection = bench.thin()) {
      Readings readings = new Readings(connection, SENSORS);
      while (running) {
        readings.insertBatch(BATCH);
        written.add(BATCH);
        Thread.sleep(writePause);
      }
    }
    return true;
  }

  /** Reads as a dashboard does: new text each time, and now and then a new connection. */
  private boolean read(Bench bench, boolean stock) throws SQLException, InterruptedException {
    while (running) {
      try (Connection connection = stock ? bench.stock() : bench.thin()) {
        for (int i = 0; i < READS_FOR_EACH_CONNECTION && running; i++) {
          reads.increment();
          Bench.sum(connection, "SELECT sensor, v FROM spread WHERE n <> " + reads.sum());
          Thread.sleep(readPause);
        }
      }
    }
    return true;
  }

  private boolean follow(ResultSet rows) throws SQLException {
    try (Statement statement = rows.getStatement()) {
      while (rows.next() && rows.getLong(1) >= 0) {
        delivered.increment();
      }
      statement.getConnection().close();
    }
    return true;
  }
}

package io.slidesql.calcite.internal.store;

import static io.slidesql.calcite.internal.engine.Client.row;

import com.google.common.base.Splitter;
import io.slidesql.calcite.internal.engine.Client;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.source.QueryException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** A process that inserts numbered batches into a data folder and prints each that it may count. */
final class Loader {
  static final int KEYS = 200;
  static final String[] SETUP = {
    "CREATE STREAM IF NOT EXISTS s (k INTEGER, x DOUBLE)",
    """
    CREATE MATERIALIZED VIEW IF NOT EXISTS m AS
    SELECT k, COUNT(*) AS n, WINDOW_VAR(x, 150) AS v FROM s GROUP BY k"""
  };

  private Loader() {}

  static void insert(Client db, long from, long to) {
    db.batch(
        "INSERT INTO s VALUES (?, ?)",
        LongStream.range(from * KEYS, to * KEYS)
            .mapToObj(i -> row(i % KEYS, Math.sin((double) i)))
            .toList());
  }

  static long batches(Client db) {
    return (Long) db.value("SELECT row_count FROM sys.views") / KEYS;
  }

  /** Starts it with no Kafka on its class path, through a command such as one that sets limits. */
  static Process start(Path folder, long checkpointMillis, String... wrapper) throws IOException {
    List<String> command = new ArrayList<>(List.of(wrapper));
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            Splitter.on(java.io.File.pathSeparator)
                .splitToStream(System.getProperty("java.class.path"))
                .filter(entry -> !Path.of(entry).getFileName().toString().startsWith("kafka"))
                .collect(Collectors.joining(java.io.File.pathSeparator)),
            Loader.class.getName(),
            folder.toString(),
            Long.toString(checkpointMillis)));
    return new ProcessBuilder(command).redirectErrorStream(true).start();
  }

  public static void main(String[] args) {
    Policy policy = Policy.DEFAULT.withCheckpointEvery(Duration.ofMillis(Long.parseLong(args[1])));
    Client db = Client.on(Path.of(args[0]), policy);
    db.run(SETUP);
    try {
      for (long batch = batches(db); !System.out.checkError(); batch++) {
        insert(db, batch, batch + 1);
        System.out.println(batch + 1);
      }
    } catch (QueryException e) {
      System.out.println(batches(db) + " batches, then " + e.getMessage());
    }
  }
}

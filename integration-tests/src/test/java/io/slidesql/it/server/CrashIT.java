package io.slidesql.it.server;

import static io.slidesql.it.server.Served.run;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the server at random moments while clients insert, a file grows and checkpoints are taken.
 * After each restart its views, down to the bytes of their sketches, must be those of a database
 * that got the same rows in peace. Set {@code crash.rounds} and {@code crash.seed} for more.
 */
class CrashIT {
  private static final int ROUNDS = Integer.getInteger("crash.rounds", 3);
  private static final long SEED = Long.getLong("crash.seed", 1);
  private static final int LONGEST_ROUND_MILLIS = 1200;
  private static final int STEP_MILLIS = 10;

  private static final String VIEWS =
      """
      CREATE STREAM IF NOT EXISTS events (writer INTEGER, sensor VARCHAR, tag BIGINT, x DOUBLE);
      CREATE MATERIALIZED VIEW IF NOT EXISTS ledger AS
        SELECT writer, COUNT(*) AS n, SUM(tag) FROM events GROUP BY writer;
      CREATE MATERIALIZED VIEW IF NOT EXISTS sketches AS
        SELECT sensor, WINDOW_VAR_SKETCH(x, 5000), WINDOW_KMEANS_SKETCH(x, 2, 2000), WINDOW_VAR(x, 5000)
        FROM events GROUP BY sensor;
      CREATE MATERIALIZED VIEW IF NOT EXISTS logged AS
        SELECT COUNT(*) AS n, SUM(tag), WINDOW_VAR_SKETCH(tag, 500) FROM lines;""";

  @TempDir Path folder;
  private final Random random = new Random(SEED);
  private final List<Writer> writers =
      IntStream.range(0, 3).mapToObj(id -> new Writer(id, SEED)).toList();
  private Path log;
  private long lines;
  private int unansweredButKept;

  @Test
  void noRowIsLostOrDoubled() throws Exception {
    log = Files.writeString(folder.resolve("log.csv"), "tag\n");
    String followed =
        "CREATE STREAM IF NOT EXISTS lines (tag BIGINT) WITH (path = '%s', follow = true);\n";
    Path script = Files.writeString(folder.resolve("setup.sql"), followed.formatted(log) + VIEWS);
    Object[] arguments = {
      "--data", folder.resolve("data"), "-f", script, "--checkpoint-every", 0.2
    };
    try (Connection undisturbed = DriverManager.getConnection("jdbc:slidesql:")) {
      for (String sql : ("CREATE STREAM lines (tag BIGINT);" + VIEWS).split(";", 0)) {
        run(undisturbed, sql);
      }
      for (int round = 0; round <= ROUNDS; round++) {
        long started = System.nanoTime();
        long startNanos;
        try (Served server = new Served(arguments);
            Connection connection = server.connect()) {
          startNanos = System.nanoTime() - started;
          compare(connection, undisturbed, round);
          if (round == ROUNDS) {
            break;
          }
          loadAndKill(server, undisturbed);
        }
        if (round % 3 == 1) {
          killWhileStarting(arguments, startNanos);
        }
      }
    }
    System.out.printf(
        "%d kills under load: %d rows inserted, %d lines followed, %d unanswered batches were in%n",
        ROUNDS,
        writers.stream().mapToLong(Writer::acknowledgedRows).sum(),
        lines,
        unansweredButKept);
  }

  private void loadAndKill(Served server, Connection undisturbed) throws Exception {
    CountDownLatch busy = new CountDownLatch(writers.size());
    List<FutureTask<SQLException>> running = new ArrayList<>();
    for (Writer writer : writers) {
      Connection connection = server.connect();
      running.add(new FutureTask<>(() -> writer.writeUntilFailure(connection, busy::countDown)));
    }
    running.forEach(task -> new Thread(task).start());
    assertThat(busy.await(90, TimeUnit.SECONDS)).isTrue();
    try (PreparedStatement mirror = undisturbed.prepareStatement("INSERT INTO lines VALUES (?)")) {
      for (int left = random.nextInt(LONGEST_ROUND_MILLIS); left > 0; left -= STEP_MILLIS) {
        long tag = random.nextInt();
        Files.writeString(log, tag + "\n", APPEND);
        lines++;
        mirror.setLong(1, tag);
        mirror.executeUpdate();
        Thread.sleep(STEP_MILLIS);
      }
    }
    server.kill();
    for (FutureTask<SQLException> writer : running) {
      assertThat(writer.get(90, TimeUnit.SECONDS).getMessage()).startsWith("lost the server");
    }
  }

  /** Recovery comes in the second half of a start. */
  private void killWhileStarting(Object[] arguments, long startNanos) throws Exception {
    try (Served server = new Served(arguments)) {
      TimeUnit.NANOSECONDS.sleep((long) (startNanos * (0.4 + 0.6 * random.nextDouble())));
      server.kill();
    }
  }

  private void compare(Connection restarted, Connection undisturbed, int round) throws Exception {
    for (Writer writer : writers) {
      long kept = count(restarted, "SELECT n FROM ledger WHERE writer = " + writer.id);
      assertThat(kept)
          .as("rows of writer %d after kill %d", writer.id, round)
          .isIn(writer.acknowledgedRows(), writer.rowsWithNextBatch());
      if (kept > writer.acknowledgedRows()) {
        writer.acknowledge();
        unansweredButKept++;
      }
      writer.mirrorTo(undisturbed);
    }
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (count(restarted, "SELECT n FROM logged") < lines && System.nanoTime() - deadline < 0) {
      Thread.sleep(STEP_MILLIS);
    }
    for (String view : List.of("ledger", "sketches", "logged")) {
      String sql = "SELECT * FROM " + view;
      assertThat(run(restarted, sql))
          .as("%s after kill %d", view, round)
          .containsExactlyInAnyOrderElementsOf(run(undisturbed, sql));
    }
  }

  private static long count(Connection connection, String sql) throws SQLException {
    return run(connection, sql).stream().mapToLong(Long::parseLong).sum();
  }
}

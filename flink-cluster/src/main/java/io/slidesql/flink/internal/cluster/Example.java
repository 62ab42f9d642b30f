package io.slidesql.flink.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;

/** Runs example.sql over a Kafka topic: undisturbed, or with an upset in the middle. */
record Example(Cluster cluster, Broker broker, Path folder, int rows) {
  /** The lines that the job wrote to its two tables, sorted. */
  record Results(List<String> scores, List<String> spread) {}

  Results undisturbed() throws Exception {
    Readings readings = newTopic("undisturbed");
    broker.send(readings.between(0, rows));
    try (Job job = submit(readings, Map.of("parallelism.default", "2"))) {
      runToEnd(job, readings);
    }
    return results(readings);
  }

  Results withTaskManagerKilled() throws Exception {
    Readings readings = newTopic("killed");
    // Some results are final before the kill, some rows are in flight, and some are still to come.
    try (Job job = submit(readings, Map.of("parallelism.default", "2"))) {
      runFirstHalf(job, readings);
      broker.send(readings.between(rows / 2, rows / 4 * 3));
      cluster.replaceTaskManager();
      job.runUntil("a restart from a checkpoint", () -> job.restores() > 0);
      broker.send(readings.between(rows / 4 * 3, rows));
      runToEnd(job, readings);
    }
    return results(readings);
  }

  Results rescaledFromSavepoint() throws Exception {
    Readings readings = newTopic("rescaled");
    String savepoint;
    try (Job job = submit(readings, Map.of("parallelism.default", "1"))) {
      runFirstHalf(job, readings);
      savepoint = job.stopWithSavepoint(folder.resolve("savepoints"));
      job.await();
    }
    broker.send(readings.between(rows / 2, rows));
    try (Job job =
        submit(
            readings,
            Map.of("parallelism.default", "2", "execution.state-recovery.path", savepoint))) {
      runToEnd(job, readings);
    }
    return results(readings);
  }

  private Readings newTopic(String name) throws ExecutionException, InterruptedException {
    broker.createTopic(name, Readings.PARTITIONS);
    return new Readings(name, rows);
  }

  private void runFirstHalf(Job job, Readings readings) throws Exception {
    broker.send(readings.between(0, rows / 2));
    job.runUntil("the first results", () -> lines(readings, "scores").size() >= rows / 4);
  }

  /** The topic is endless, as a bounded Kafka source never ends once it is restored. */
  private void runToEnd(Job job, Readings readings) throws Exception {
    broker.send(readings.closing());
    job.runUntil(
        "the last results",
        () ->
            lines(readings, "spread").size() >= readings.minutes()
                && lines(readings, "scores").size() >= rows);
  }

  private Job submit(Readings readings, Map<String, String> given) throws Exception {
    Map<String, String> settings = new HashMap<>(given);
    settings.put("execution.checkpointing.dir", Job.location(folder.resolve("checkpoints")));
    Session session = new Session(cluster, settings);
    String output = folder.resolve(readings.topic()).toAbsolutePath().toString();
    String[] statements =
        script()
            .replace("${broker}", broker.address())
            .replace("${topic}", readings.topic())
            .replace("${output}", output.replace("'", "''"))
            .split(";\\R\\R", -1);
    for (int i = 0; i < statements.length - 1; i++) {
      session.run(statements[i]);
    }
    return session.submit(statements[statements.length - 1]);
  }

  private static String script() throws IOException {
    try (InputStream in = Example.class.getResourceAsStream("/example.sql")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }

  private Results results(Readings readings) throws IOException {
    return new Results(lines(readings, "scores"), lines(readings, "spread"));
  }

  /** Reads the files that are final. The others' names start with a dot. */
  private List<String> lines(Readings readings, String table) throws IOException {
    Path files = Files.createDirectories(folder.resolve(readings.topic()).resolve(table));
    List<String> lines = new ArrayList<>();
    try (Stream<Path> all = Files.list(files)) {
      for (Path file : all.toList()) {
        if (!file.getFileName().toString().startsWith(".")) {
          lines.addAll(Files.readAllLines(file));
        }
      }
    }
    lines.sort(null);
    return lines;
  }
}

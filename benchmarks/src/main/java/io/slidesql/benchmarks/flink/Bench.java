package io.slidesql.benchmarks.flink;

import io.slidesql.flink.internal.cluster.Cluster;
import io.slidesql.flink.internal.cluster.Job;
import io.slidesql.flink.internal.cluster.Session;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;

/**
 * Runs queries over a CSV file of Gaussian values, as the table {@code r (i, ts, k, x)}. Rows come
 * a second apart, and the keys take turns.
 */
record Bench(Cluster cluster, Path folder) {
  Job submit(String query, int rows, int keys, Map<String, String> settings) throws Exception {
    return start(query, input(rows, keys), "", settings);
  }

  /** Starts a job that stays up, and returns it once it has taken in all the rows. */
  Job fill(String query, int rows, int keys) throws Exception {
    Map<String, String> settings = new HashMap<>();
    settings.put("execution.checkpointing.dir", Job.location(folder.resolve("checkpoints")));
    settings.put("execution.checkpointing.interval", "1 d");
    settings.put("execution.checkpointing.min-pause", "0 s");
    Job job = start(query, input(rows, keys), ", 'source.monitor-interval' = '1 d'", settings);
    job.runUntil("the last row", () -> job.rowsSentBySource() >= rows);
    // A checkpoint's barrier follows the rows, so it ends only when all are processed.
    job.checkpointBytes();
    return job;
  }

  private Job start(String query, Path input, String options, Map<String, String> settings)
      throws Exception {
    Session session = new Session(cluster, settings);
    session.run("LOAD MODULE slidesql");
    session.run(
        """
        CREATE TABLE r (i BIGINT, k BIGINT, x DOUBLE, ts AS SEQUENCE_TIME(1000 * i), WATERMARK FOR ts AS ts)
        WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '%s' %s)"""
            .formatted(input.toString().replace("'", "''"), options));
    session.run("CREATE TABLE nowhere (answer DOUBLE) WITH ('connector' = 'blackhole')");
    return session.submit("INSERT INTO nowhere " + query);
  }

  private Path input(int rows, int keys) throws IOException {
    Path file = folder.resolve(rows + "-" + keys + ".csv");
    if (!Files.exists(file)) {
      Random random = new Random(1);
      try (BufferedWriter out = Files.newBufferedWriter(file)) {
        for (int row = 0; row < rows; row++) {
          out.write(row + "," + row % keys + "," + Math.rint(1e4 * random.nextGaussian()) / 1e4);
          out.newLine();
        }
      }
    }
    return file;
  }
}

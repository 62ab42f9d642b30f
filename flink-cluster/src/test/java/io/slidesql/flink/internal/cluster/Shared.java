package io.slidesql.flink.internal.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** One mini-cluster for all tests, since it is slow to start, and rows to feed it. */
final class Shared {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss");
  private static Cluster cluster;

  /** Row {@code i} comes {@code i} seconds after 1970 began. */
  record Reading(int i, String key, double x) {
    long micros() {
      return i * 1_000_000L;
    }

    String line() {
      String time = LocalDateTime.ofEpochSecond(i, 0, ZoneOffset.UTC).format(TIME);
      return i + "," + time + "," + key + "," + x;
    }
  }

  private Shared() {}

  static Cluster cluster() throws Exception {
    if (cluster == null) {
      cluster = new InProcessCluster();
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
    }
    return cluster;
  }

  /** Returns rows of two keys, around an offset that ruins a sum of squares. */
  static List<Reading> readings(int count) {
    Random random = new Random(6);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Reading(
                    i, i % 3 == 0 ? "a" : "d", 1e9 + (1 + i / 500.0) * random.nextGaussian()))
        .toList();
  }

  static void write(Path file, List<Reading> rows) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, rows.stream().map(Reading::line).toList());
  }

  /** Returns a session in which {@code r} is the files of a folder. */
  static Session session(Path folder, String moreOptions, Map<String, String> settings)
      throws Exception {
    Session session = new Session(cluster(), settings);
    session.run("LOAD MODULE slidesql");
    session.run(
        """
        CREATE TABLE r (i INT, ts TIMESTAMP(3), k STRING, x DOUBLE, WATERMARK FOR ts AS ts)
        WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = '%s' %s)"""
            .formatted(folder, moreOptions));
    return session;
  }

  /** The sample variance, in two passes. */
  static double variance(List<Reading> rows) {
    double mean = rows.stream().mapToDouble(row -> row.x() - 1e9).average().orElseThrow();
    return rows.stream().mapToDouble(row -> Math.pow(row.x() - 1e9 - mean, 2)).sum()
        / (rows.size() - 1);
  }
}

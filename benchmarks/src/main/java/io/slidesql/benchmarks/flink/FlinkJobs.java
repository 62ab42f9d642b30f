package io.slidesql.benchmarks.flink;

import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.benchmarks.common.Scratch;
import io.slidesql.flink.internal.cluster.Cluster;
import io.slidesql.flink.internal.cluster.InProcessCluster;
import io.slidesql.flink.internal.cluster.Job;
import java.util.Map;

/** The measurements of {@link FlinkBenchmark}, on a mini-cluster at parallelism 1. */
public final class FlinkJobs {
  private static final String BUILT_IN =
      "SELECT VAR_SAMP(x) OVER (PARTITION BY k ORDER BY ts ROWS %s PRECEDING) FROM r";
  private static final String RUNNING =
      "SELECT %s OVER (PARTITION BY k ORDER BY ts ROWS UNBOUNDED PRECEDING) FROM r";
  private static final int MILLION = 1_000_000;

  private static final int KEYED_ROWS = 300_000;

  private final Bench bench;

  private FlinkJobs(Bench bench) {
    this.bench = bench;
  }

  public static void main(String[] parts) throws Exception {
    try (Scratch scratch = Scratch.create();
        Cluster cluster = new InProcessCluster()) {
      FlinkJobs jobs = new FlinkJobs(new Bench(cluster, scratch.folder()));
      for (String part : parts) {
        switch (FlinkBenchmark.Part.valueOf(part)) {
          case SPEED -> jobs.speed();
          case CHECKPOINT -> jobs.checkpoint();
          case KEYS -> jobs.keys();
          case SITES -> jobs.sites();
        }
      }
    }
  }

  private void speed() throws Exception {
    String builtIn = BUILT_IN.formatted(9_999);
    String ours = RUNNING.formatted("WINDOW_VAR(x, 10000)");
    rowsPerSecond(builtIn, 15_000, Map.of());
    rowsPerSecond(ours, MILLION / 2, Map.of());
    double peer = rowsPerSecond(builtIn, 100_000, Map.of());
    double heap = rowsPerSecond(ours, 2 * MILLION, Map.of());
    print(
        "Window of 10,000 rows: VAR_SAMP %,.0f rows/s, WINDOW_VAR %,.0f rows/s, %.1f times",
        peer, heap, heap / peer);
    print(
        "WINDOW_VAR on RocksDB: %,.0f rows/s",
        rowsPerSecond(ours, 30_000, Map.of("state.backend.type", "rocksdb")));
  }

  private double rowsPerSecond(String query, int rows, Map<String, String> settings)
      throws Exception {
    try (Job job = bench.submit(query, rows, 1, settings)) {
      return 1000.0 * rows / (double) job.await().toMillis();
    }
  }

  /** The built-in gets just one window's rows: past that, each row costs a scan of them all. */
  private void checkpoint() throws Exception {
    long peer = checkpointBytes(BUILT_IN.formatted(MILLION - 1), MILLION, 1);
    long ours = checkpointBytes(RUNNING.formatted("WINDOW_VAR(x, 1000000)"), 2 * MILLION, 1);
    print(
        "Checkpoint of 1,000,000 rows: VAR_SAMP %,d bytes, WINDOW_VAR %,d bytes, 1/%d",
        peer, ours, peer / ours);
  }

  private long checkpointBytes(String query, int rows, int keys) throws Exception {
    try (Job job = bench.fill(query, rows, keys)) {
      return job.checkpointBytes();
    }
  }

  private void keys() throws Exception {
    Markdown.header(1, "call", "rows a key", "checkpoint bytes a key", "100 million keys, GB");
    String variance = RUNNING.formatted("WINDOW_VAR(x, 1000000)");
    String rough = RUNNING.formatted("WINDOW_VAR(x, 1000000, 'epsilon=0.1')");
    long overhead = checkpointBytes(variance, 10, 1);
    for (int rowsEach : new int[] {10, 100, 1_000}) {
      key("WINDOW_VAR", variance, rowsEach, overhead);
    }
    key("WINDOW_VAR, epsilon=0.1", rough, 1_000, overhead);
  }

  private void key(String call, String query, int rowsEach, long overhead) throws Exception {
    int keys = KEYED_ROWS / rowsEach;
    long each = (checkpointBytes(query, KEYED_ROWS, keys) - overhead) / keys;
    Markdown.row("%s | %,d | %,d | %,.0f", call, rowsEach, each, (double) each / 10);
  }

  /** One site's traffic as Flink counts it, with summaries and with the rows themselves. */
  private void sites() throws Exception {
    String query =
        """
        SELECT CHAR_LENGTH(SKETCH_RESULT(SITES_MERGE(summary, 1000000000, window_start, window_end)
          OVER (ORDER BY window_time RANGE UNBOUNDED PRECEDING)))
        FROM (SELECT window_start, window_end, window_time, %s AS summary
          FROM TUMBLE(TABLE r, DESCRIPTOR(ts), INTERVAL '125000' SECOND(6))
          GROUP BY window_start, window_end, window_time)""";
    for (String sketch : new String[] {"WINDOW_VAR_SKETCH(x)", "WINDOW_KMEDIAN_SKETCH(x, 10)"}) {
      long summaries = sent(query.formatted(sketch), "TWO_PHASE");
      long rows = sent(query.formatted(sketch), "ONE_PHASE");
      print(
          "%s, 125,000 rows a block: a site sends %,d bytes for 1,000,000 rows, %.3g%% of the rows' %,d",
          sketch, summaries, 100.0 * (double) summaries / (double) rows, rows);
    }
  }

  private long sent(String query, String phases) throws Exception {
    Map<String, String> settings =
        Map.of(
            "table.optimizer.agg-phase-strategy",
            phases,
            "pipeline.auto-watermark-interval",
            "1 h");
    try (Job job = bench.submit(query, MILLION, 1, settings)) {
      job.await();
      return job.bytesSentBySource();
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private static void print(String format, Object... values) {
    System.out.println(Markdown.format(format, values));
  }
}

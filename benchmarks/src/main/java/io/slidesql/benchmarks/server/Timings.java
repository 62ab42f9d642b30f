package io.slidesql.benchmarks.server;

import java.sql.SQLException;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Times in milliseconds. */
final class Timings {
  /** Something to time. */
  @FunctionalInterface
  interface Work {
    void run() throws SQLException;
  }

  private final DescriptiveStatistics millis = new DescriptiveStatistics();

  /** Times some runs, after as many that warm up. */
  static Timings of(int runs, Work work) throws SQLException {
    Timings timings = new Timings();
    for (int run = -runs; run < runs; run++) {
      (run < 0 ? new Timings() : timings).time(work);
    }
    return timings;
  }

  void time(Work work) throws SQLException {
    long start = System.nanoTime();
    work.run();
    addNanos(System.nanoTime() - start);
  }

  void addNanos(long nanos) {
    millis.addValue((double) nanos / 1e6);
  }

  double median() {
    return millis.getPercentile(50);
  }

  double percentile99() {
    return millis.getPercentile(99);
  }
}

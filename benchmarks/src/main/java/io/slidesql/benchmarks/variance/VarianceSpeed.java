package io.slidesql.benchmarks.variance;

import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.benchmarks.common.ThreadTime;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times adding a row and asking for the variance, once the window is full. */
@Command(name = "variance-speed", description = "Nanoseconds for each row, beside exact peers.")
public final class VarianceSpeed implements Runnable {
  private static final double[] VALUES = gaussians(1 << 16);
  private static final int ROUNDS = 5;
  private static final int ROUND_ROWS = 1_000_000;
  private static final int TOTAL_ROWS = 200_000_000;
  private static final int CHUNK = 1 << 14;

  @Option(names = "--windows", split = ",", description = "Window lengths in rows.")
  private int[] windows = {1_000, 10_000, 1_000_000, 100_000_000};

  private int next;

  @Override
  public void run() {
    Markdown.header(
        0,
        "window",
        "two stacks, best",
        "sketch, best",
        "ratio",
        "two stacks, median",
        "sketch, median",
        "ratio",
        "DescriptiveStatistics, best");
    for (int window : windows) {
      TwoStacks exact = new TwoStacks(window);
      VarianceSketch sketch = VarianceSketch.create(Window.rows(window));
      // A round is a whole number of windows, so that it pays for its share of the flips.
      int rows = window * Math.max(1, ROUND_ROWS / window);
      int rounds = Math.max(ROUNDS, TOTAL_ROWS / rows);
      DescriptiveStatistics exactTimes = new DescriptiveStatistics(rounds);
      DescriptiveStatistics sketchTimes = new DescriptiveStatistics(rounds);
      // The first round fills the window, and its times drop out.
      for (int round = 0; round <= rounds; round++) {
        exactTimes.addValue(nanosForEachRow(rows, count -> feed(exact, count)));
        sketchTimes.addValue(nanosForEachRow(rows, count -> feed(sketch, count)));
      }
      Markdown.row(
          "%,d | %s | %s | %s",
          window,
          compare(exactTimes.getMin(), sketchTimes.getMin()),
          compare(exactTimes.getPercentile(50), sketchTimes.getPercentile(50)),
          window > 1_000_000 ? "not run" : rescanning(window));
    }
  }

  private static String compare(double exact, double sketch) {
    return Markdown.format("%.1f | %.1f | %.2f", exact, sketch, sketch / exact);
  }

  private String rescanning(int window) {
    DescriptiveStatistics statistics = new DescriptiveStatistics(window);
    for (int row = 0; row < window; row++) {
      statistics.addValue(nextValue());
    }
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      best = Math.min(best, nanosForEachRow(30_000_000 / window, n -> feed(statistics, n)));
    }
    return Markdown.format("%,.0f", best);
  }

  private static double nanosForEachRow(int rows, IntToDoubleFunction feed) {
    long start = ThreadTime.nanos();
    double answers = 0;
    for (int fed = 0; fed < rows; fed += CHUNK) {
      answers += feed.applyAsDouble(Math.min(CHUNK, rows - fed));
    }
    long time = ThreadTime.nanos() - start;
    // Using the answers keeps the compiler from dropping them. The very first is NaN.
    if (Math.abs(answers / rows - 1) > 0.1) {
      throw new IllegalStateException("the mean variance is " + answers / rows + ", not about 1");
    }
    return (double) time / rows;
  }

  private double feed(TwoStacks exact, int rows) {
    double answers = 0;
    for (int row = 0; row < rows; row++) {
      exact.add(nextValue());
      answers += exact.variance();
    }
    return answers;
  }

  private double feed(VarianceSketch sketch, int rows) {
    double answers = 0;
    for (int row = 0; row < rows; row++) {
      sketch.add(nextValue());
      answers += sketch.variance();
    }
    return answers;
  }

  private double feed(DescriptiveStatistics statistics, int rows) {
    double answers = 0;
    for (int row = 0; row < rows; row++) {
      statistics.addValue(nextValue());
      answers += statistics.getVariance();
    }
    return answers;
  }

  private double nextValue() {
    return VALUES[next++ & (VALUES.length - 1)];
  }

  private static double[] gaussians(int count) {
    Random random = new Random(0);
    double[] values = new double[count];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }
}

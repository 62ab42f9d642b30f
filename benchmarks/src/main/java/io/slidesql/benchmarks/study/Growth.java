package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.window.Method;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Measures k-median sketches as the window, or the range of costs within it, grows. */
final class Growth {
  private static final int K = 5;
  private static final List<Integer> WINDOWS = List.of(10_000, 100_000, 1_000_000, 10_000_000);

  private static final int RANGE_WINDOW = 100_000;

  /** The powers of ten by which the points' scale changes over one window. */
  private static final List<Integer> DECADES = List.of(270, -10, -30, -90, -270);

  private Growth() {}

  static void printWindows(List<Method> methods) {
    header("Most points (heap) by window", WINDOWS.stream().map(n -> Markdown.format("%,d", n)));
    for (Method method : methods) {
      row(method, WINDOWS.stream().map(n -> measure(method, n, n + n / 2, clusters(row -> 1))));
    }
  }

  static void printRanges(List<Method> methods) {
    header(
        "Most points (heap) as the scale changes",
        DECADES.stream().map(n -> (n > 0 ? "rises 1e" : "falls 1e") + Math.abs(n)));
    for (Method method : methods) {
      row(
          method,
          DECADES.stream().map(n -> measure(method, RANGE_WINDOW, RANGE_WINDOW, sliding(n))));
    }
  }

  private static IntFunction<double[]> sliding(int decades) {
    return clusters(row -> Math.pow(10, decades * ((double) row / RANGE_WINDOW - 0.5)));
  }

  /** Returns points in the plane, from K round Gaussian clusters 8 deviations apart, scaled. */
  private static IntFunction<double[]> clusters(IntToDoubleFunction scaleOfRow) {
    SplittableRandom random = new SplittableRandom(1);
    double[] point = new double[2];
    return row -> {
      double scale = scaleOfRow.applyAsDouble(row);
      point[0] = scale * (8 * random.nextInt(K) + random.nextGaussian());
      point[1] = scale * random.nextGaussian();
      return point;
    };
  }

  private static String measure(Method method, int window, int rows, IntFunction<double[]> stream) {
    Meter meter = new Meter(method, Objective.KMEDIAN, K, window);
    String outcome = "";
    try {
      meter.feed(stream, rows);
    } catch (IllegalArgumentException refusal) {
      System.err.println(method.sqlName() + ": " + refusal.getMessage());
      outcome = Markdown.format(", refuses row %,d", meter.fed() + 1);
    }
    Run.Usage usage = meter.usage();
    return Markdown.format("%,.0f (%,.0f KB)%s", usage.points(), usage.bytes() / 1e3, outcome);
  }

  private static void header(String title, Stream<String> columns) {
    Markdown.title(title);
    Markdown.header(1, Stream.concat(Stream.of("method"), columns).toList());
  }

  private static void row(Method method, Stream<String> cells) {
    Markdown.row(Stream.concat(Stream.of(method.sqlName()), cells).toList());
  }
}

package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.common.ThreadTime;
import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.model.Center;
import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.internal.cluster.window.Method;
import io.slidesql.sketch.Window;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;

/** A Euclidean sketch with default options over a row window, and what it has used so far. */
final class Meter {
  /** Rows between looks at the size; a prime, so as not to keep step with any batch. */
  private static final int STRIDE = 97;

  private final LongAdder distances = new LongAdder();
  private final Clusterer sketch;
  private int fed;
  private long nanos;
  private long mostPoints;
  private long mostBytes;

  Meter(Method method, Objective objective, int k, int window) {
    Space space = Space.of(Geometry.EUCLIDEAN).countingInto(distances);
    sketch =
        new Clusterer(
            new Problem(objective, k, space, Window.rows(window), 0, Tuning.DEFAULT), method);
  }

  /** Feeds the stream's next rows, up to row {@code end}. */
  void feed(IntFunction<double[]> stream, int end) {
    while (fed < end) {
      int stop = Math.min(end, fed + STRIDE);
      long began = ThreadTime.nanos();
      for (; fed < stop; fed++) {
        sketch.add(0, stream.apply(fed));
      }
      nanos += ThreadTime.nanos() - began;
      mostPoints = Math.max(mostPoints, sketch.stored());
      mostBytes = Math.max(mostBytes, sketch.sizeInBytes());
    }
  }

  int fed() {
    return fed;
  }

  /** Finds a model, whose distances do not count as the rows'. */
  double[][] centers() {
    long before = distances.sum();
    Model model = Objects.requireNonNull(sketch.model());
    distances.add(before - distances.sum());
    return model.centers().stream().map(Center::coordinates).toArray(double[][]::new);
  }

  Run.Usage usage() {
    return new Run.Usage(
        (double) mostPoints, (double) mostBytes, distances.doubleValue() / fed, nanos / 1e3 / fed);
  }
}

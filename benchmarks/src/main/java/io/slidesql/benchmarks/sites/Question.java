package io.slidesql.benchmarks.sites;

import io.slidesql.cluster.ClusterModel;
import io.slidesql.cluster.ClusterSketch;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.solve.Solver;
import io.slidesql.sketch.Sketch;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What is asked of the window. Each has default options. */
enum Question {
  VARIANCE,
  DISTINCT,
  F2,
  KMEDIAN,
  KCENTER;

  private static final int K = 10;

  /** Returns an empty summary of one block. */
  Sketch start() {
    return switch (this) {
      case VARIANCE -> VarianceSketch.create(Window.all());
      case DISTINCT -> FrequencySketch.distinct(Window.all()).build();
      case F2 -> FrequencySketch.moment(2, Window.all()).build();
      case KMEDIAN -> ClusterSketch.kMedian(K, Window.all()).build();
      case KCENTER -> ClusterSketch.kCenter(K, Window.all()).build();
    };
  }

  /** Adds the point, its first coordinate, or its row number as an item. */
  static void add(Sketch summary, double[][] data, int row) {
    if (summary instanceof VarianceSketch variance) {
      variance.add(data[row][0]);
    } else if (summary instanceof FrequencySketch frequency) {
      frequency.add(0, (long) row);
    } else {
      ((ClusterSketch) summary).add(data[row]);
    }
  }

  boolean clusters() {
    return this == KMEDIAN || this == KCENTER;
  }

  /** Returns the size of a bare row: a sequence number and the values, at 8 bytes each. */
  int rowBytes(double[][] data) {
    return Long.BYTES + Double.BYTES * (clusters() ? data[0].length : 1);
  }

  /** Returns the estimate, or what the sketch's centres truly cost on the whole window. */
  double found(byte[] sketch, double[][] data, int[] counts) {
    if (!clusters()) {
      return this == VARIANCE
          ? VarianceSketch.fromBytes(sketch).variance()
          : FrequencySketch.fromBytes(sketch).estimate();
    }
    ClusterModel model = ClusterSketch.fromBytes(sketch).model().orElseThrow();
    IntStream rows = IntStream.range(0, data.length).filter(row -> counts[row] > 0);
    return this == KMEDIAN
        ? rows.mapToDouble(row -> counts[row] * model.distance(data[row])).sum()
        : rows.mapToDouble(row -> model.distance(data[row])).max().orElseThrow();
  }

  /** Returns the exact answer, or the cost of solving with every row of the window at hand. */
  double central(double[][] data, int[] counts) {
    return switch (this) {
      case VARIANCE -> variance(data, counts);
      case DISTINCT -> (double) Arrays.stream(counts).filter(count -> count > 0).count();
      case F2 -> Arrays.stream(counts).mapToDouble(count -> (double) count * count).sum();
      case KMEDIAN -> solve(Objective.KMEDIAN, data, counts);
      case KCENTER -> solve(Objective.KCENTER, data, counts);
    };
  }

  private static double variance(double[][] data, int[] counts) {
    double rows = Arrays.stream(counts).sum();
    double mean =
        IntStream.range(0, data.length).mapToDouble(i -> counts[i] * data[i][0]).sum() / rows;
    return IntStream.range(0, data.length)
            .mapToDouble(i -> counts[i] * Math.pow(data[i][0] - mean, 2))
            .sum()
        / (rows - 1);
  }

  private static double solve(Objective objective, double[][] data, int[] counts) {
    Points points = new Points(data[0].length);
    for (int row = 0; row < data.length; row++) {
      if (counts[row] > 0) {
        points.add(data[row], counts[row], 0);
      }
    }
    return new Solver(objective, Space.of(Geometry.EUCLIDEAN), new SeededRandom(1))
        .solve(points, K)
        .cost();
  }
}

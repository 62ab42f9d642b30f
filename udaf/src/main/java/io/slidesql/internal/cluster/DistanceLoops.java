package io.slidesql.internal.cluster;

import java.util.Arrays;

/**
 * Distances from one point to many. Each loop runs across the many, with one index into every array
 * and no sum carried between turns, which is the shape that the JIT vectorises. Terms are added in
 * the order of their dimensions, so the bits equal those of a plain loop.
 */
final class DistanceLoops {
  /** Shorter ranges get a loop of their own, or the JIT would tune the long ones for them. */
  private static final int LONG_RANGE = 48;

  private DistanceLoops() {}

  static void squareSums(Points points, int from, int to, double[] target, double[] sums) {
    if (to - from < LONG_RANGE) {
      shortSquareSums(points, from, to, target, sums);
      return;
    }
    setSquares(points.column(0), target[0], from, to, sums);
    int d = 1;
    for (; d + 4 <= target.length; d += 4) {
      addFourSquares(points, d, target, from, to, sums);
    }
    for (; d < target.length; d++) {
      addSquares(points.column(d), target[d], from, to, sums);
    }
  }

  static void absoluteSums(Points points, int from, int to, double[] target, double[] sums) {
    Arrays.fill(sums, from, to, 0);
    for (int d = 0; d < target.length; d++) {
      addAbsolutes(points.column(d), target[d], from, to, sums);
    }
  }

  private static void setSquares(double[] xs, double x, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      double dx = xs[i] - x;
      sums[i] = dx * dx;
    }
  }

  private static void addSquares(double[] xs, double x, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      double dx = xs[i] - x;
      sums[i] += dx * dx;
    }
  }

  /** Four dimensions at a time is as large a loop as the JIT will vectorise. */
  private static void addFourSquares(
      Points points, int dimension, double[] target, int from, int to, double[] sums) {
    double[] ws = points.column(dimension);
    double[] xs = points.column(dimension + 1);
    double[] ys = points.column(dimension + 2);
    double[] zs = points.column(dimension + 3);
    double w = target[dimension];
    double x = target[dimension + 1];
    double y = target[dimension + 2];
    double z = target[dimension + 3];
    for (int i = from; i < to; i++) {
      double dw = ws[i] - w;
      double dx = xs[i] - x;
      double dy = ys[i] - y;
      double dz = zs[i] - z;
      sums[i] = sums[i] + dw * dw + dx * dx + dy * dy + dz * dz;
    }
  }

  private static void shortSquareSums(
      Points points, int from, int to, double[] target, double[] sums) {
    int i = from;
    for (; i + 4 <= to; i += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int d = 0; d < target.length; d++) {
        double[] column = points.column(d);
        first += square(column[i] - target[d]);
        second += square(column[i + 1] - target[d]);
        third += square(column[i + 2] - target[d]);
        fourth += square(column[i + 3] - target[d]);
      }
      sums[i] = first;
      sums[i + 1] = second;
      sums[i + 2] = third;
      sums[i + 3] = fourth;
    }
    for (; i < to; i++) {
      double sum = 0;
      for (int d = 0; d < target.length; d++) {
        sum += square(points.column(d)[i] - target[d]);
      }
      sums[i] = sum;
    }
  }

  private static double square(double gap) {
    return gap * gap;
  }

  private static void addAbsolutes(double[] xs, double x, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      sums[i] += Math.abs(xs[i] - x);
    }
  }
}

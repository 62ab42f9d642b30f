package io.slidesql.internal.cluster;

import java.util.Arrays;

/**
 * Distances from one point to many. Each loop runs across the many, with one index into every array
 * and no sum carried between turns, which is the shape that the JIT vectorises. Terms are added in
 * the order of their dimensions, so the bits equal those of a plain loop.
 */
final class DistanceLoops {
  private DistanceLoops() {}

  static void squareSums(Points points, int from, int to, double[] target, double[] sums) {
    setSquares(points.column(0), target[0], from, to, sums);
    int d = 1;
    for (; d + 2 <= target.length; d += 2) {
      addSquares(points.column(d), target[d], points.column(d + 1), target[d + 1], from, to, sums);
    }
    if (d < target.length) {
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

  private static void addSquares(
      double[] xs, double x, double[] ys, double y, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      double dx = xs[i] - x;
      double dy = ys[i] - y;
      sums[i] = sums[i] + dx * dx + dy * dy;
    }
  }

  private static void addAbsolutes(double[] xs, double x, int from, int to, double[] sums) {
    for (int i = from; i < to; i++) {
      sums[i] += Math.abs(xs[i] - x);
    }
  }
}

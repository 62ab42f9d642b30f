package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;

/**
 * One-dimensional points as their distinct values in order, with running sums that give the best
 * centre and the cost of any run of them. A run is from one index up to another.
 */
final class Line {
  /** A cost below this share of the running sums may be mostly rounding error. */
  private static final double RESOLUTION = 1e-11;

  private final Objective objective;
  private final Points points;
  private final int[] order;
  private final double[] values;
  private final double[] weights;
  private final double[] sums;
  private final double[] squares;
  private final double origin;
  private final int size;

  Line(Objective objective, Points points) {
    this.objective = objective;
    this.points = points;
    double[] column = points.column(0);
    order = SpreadSort.order(column, points.size());
    origin = column[order[order.length / 2]];
    values = new double[order.length];
    weights = new double[order.length + 1];
    sums = new double[order.length + 1];
    squares = new double[order.length + 1];
    int distinct = 0;
    double weight = 0;
    double sum = 0;
    double square = 0;
    for (int index : order) {
      double offset = column[index] - origin;
      weight += points.weight(index);
      sum += points.weight(index) * offset;
      square += points.weight(index) * offset * offset;
      distinct += distinct == 0 || column[index] != values[distinct - 1] ? 1 : 0;
      values[distinct - 1] = column[index];
      weights[distinct] = weight;
      sums[distinct] = sum;
      squares[distinct] = square;
    }
    size = distinct;
  }

  int size() {
    return size;
  }

  double value(int index) {
    return values[index];
  }

  /** Returns how many values are at most {@code limit}. */
  int countUpTo(double limit) {
    return firstAbove(values, 0, size, limit);
  }

  double center(int from, int to) {
    return objective == Objective.KMEDIAN || to - from == 1
        ? values[median(from, to)]
        : origin + (sums[to] - sums[from]) / (weights[to] - weights[from]);
  }

  double cost(int from, int to) {
    if (objective == Objective.KMEANS) {
      double sum = sums[to] - sums[from];
      return squares[to] - squares[from] - sum * (sum / (weights[to] - weights[from]));
    }
    int median = median(from, to);
    double excess = weights[to] + weights[from] - 2 * weights[median];
    return sums[to] + sums[from] - 2 * sums[median] - excess * (values[median] - origin);
  }

  /** Returns whether the running sums are exact enough to have found a solution of this cost. */
  boolean resolves(double cost) {
    double magnitude =
        objective == Objective.KMEANS
            ? squares[size]
            : Math.sqrt(squares[size]) * Math.sqrt(weights[size]);
    return cost > RESOLUTION * magnitude;
  }

  /** Returns the runs between {@code cuts} as clusters, with costs worked out from the points. */
  Solution solution(int[] cuts) {
    double[] column = points.column(0);
    Points centers = new Points(1, cuts.length - 1);
    double[] costs = new double[cuts.length - 1];
    int[] owners = new int[order.length];
    double total = 0;
    int next = 0;
    for (int c = 0; c < costs.length; c++) {
      double last = values[cuts[c + 1] - 1];
      double center = center(cuts[c], cuts[c + 1]);
      double weight = 0;
      double cost = 0;
      long newest = Long.MIN_VALUE;
      for (; next < order.length && column[order[next]] <= last; next++) {
        int index = order[next];
        owners[index] = c;
        weight += points.weight(index);
        cost += points.weight(index) * objective.cost(Math.abs(column[index] - center));
        newest = Math.max(newest, points.newest(index));
      }
      centers.add(new double[] {center}, weight, newest);
      costs[c] = cost;
      total += cost;
    }
    return new Solution(centers, costs, owners, total);
  }

  private int median(int from, int to) {
    return firstAbove(weights, from + 1, to, Math.nextDown((weights[from] + weights[to]) / 2)) - 1;
  }

  private static int firstAbove(double[] sorted, int from, int to, double limit) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] > limit) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}

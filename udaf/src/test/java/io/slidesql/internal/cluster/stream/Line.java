package io.slidesql.internal.cluster.stream;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import java.util.Random;

/** Hard streams of points on a line, where the optimal clustering can be found exactly. */
public enum Line {
  NOISE,
  DRIFT,
  /** Clusters that come and go, with a rare far point. */
  SHIFTS,
  /** The spread jumps by up to twelve orders of magnitude, up and down. */
  SCALES,
  /** Long constant runs between bursts of noise. */
  RUNS;

  public double[] values(int rows, long seed) {
    Random random = new Random(seed);
    double[] values = new double[rows];
    double level = 0;
    double scale = 1;
    boolean quiet = false;
    for (int row = 0; row < rows; row++) {
      if (random.nextInt(400) == 0) {
        level = 100 * random.nextGaussian();
        scale = Math.pow(10, random.nextInt(13) - 6);
        quiet = !quiet;
      }
      double noise = random.nextGaussian();
      values[row] =
          switch (this) {
            case NOISE -> 8 * random.nextInt(4) + noise;
            case DRIFT -> row / 20.0 + noise;
            case SHIFTS -> random.nextInt(900) == 0 ? 1e5 * noise : level + noise;
            case SCALES -> scale * noise;
            case RUNS -> quiet ? level : noise;
          };
    }
    return values;
  }

  public static Problem problem(Objective objective, int k, Window window, Tuning tuning) {
    return new Problem(objective, k, Space.of(Geometry.EUCLIDEAN), window, 0, tuning);
  }

  public static Workspace workspace(Objective objective, int k, Tuning tuning) {
    return new Workspace(problem(objective, k, Window.all(), tuning), 1, 0);
  }

  public static double cost(Objective objective, double[] values, double[] centers) {
    double cost = 0;
    for (double value : values) {
      double nearest = Double.POSITIVE_INFINITY;
      for (double center : centers) {
        nearest = Math.min(nearest, Math.abs(value - center));
      }
      cost = objective.combine(cost, objective.cost(nearest));
    }
    return cost;
  }

  /** Returns the least cost of k centres, by dynamic programming over the sorted values. */
  public static double optimum(Objective objective, double[] values, int k) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[][] least = new double[k + 1][sorted.length + 1];
    Arrays.fill(least[0], 1, sorted.length + 1, Double.POSITIVE_INFINITY);
    double[] last = new double[sorted.length];
    for (int end = 1; end <= sorted.length; end++) {
      costsOfOneCluster(objective, sorted, end, last);
      for (int centers = 1; centers <= k; centers++) {
        double best = Double.POSITIVE_INFINITY;
        for (int from = 0; from < end; from++) {
          best = Math.min(best, objective.combine(least[centers - 1][from], last[from]));
        }
        least[centers][end] = best;
      }
    }
    return least[k][sorted.length];
  }

  private static void costsOfOneCluster(
      Objective objective, double[] sorted, int end, double[] costs) {
    double mean = sorted[end - 1];
    double cost = 0;
    for (int from = end - 1; from >= 0; from--) {
      double gap = sorted[from] - mean;
      mean += gap / (end - from);
      cost =
          switch (objective) {
            case KMEDIAN -> cost + (sorted[(from + end) / 2] - sorted[from]);
            case KMEANS -> cost + gap * (sorted[from] - mean);
            case KCENTER -> (sorted[end - 1] - sorted[from]) / 2;
          };
      costs[from] = cost;
    }
  }
}

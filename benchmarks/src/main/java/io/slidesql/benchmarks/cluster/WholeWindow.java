package io.slidesql.benchmarks.cluster;

import io.slidesql.internal.cluster.Objective;
import java.util.Arrays;
import java.util.Random;

/**
 * Every point of one window, for true Euclidean costs and the baselines. It shares no code with the
 * sketches or their solver.
 */
public final class WholeWindow {

  private static final int MAX_STEPS = 100;
  private static final double LEAST_GAIN = 1e-4;

  private final double[][] rows;

  private final double[] squares;
  private final int[] owners;

  /** Holds the {@code length} rows before {@code end}. */
  public WholeWindow(double[][] stream, int end, int length) {
    rows = Arrays.copyOfRange(stream, end - length, end);
    squares = new double[length];
    owners = new int[length];
  }

  public double cost(Objective objective, double[][] centers) {
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    offer(centers, 0, centers.length);
    return total(objective);
  }

  /** Returns k-means++ seeds; for k-median by plain distance, and for k-center farthest first. */
  public double[][] seeds(Objective objective, int k, Random random) {
    double[][] centers = new double[k][];
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
    for (int c = 0; c < k; c++) {
      centers[c] = rows[c == 0 ? random.nextInt(rows.length) : pick(objective, random)].clone();
      offer(centers, c, c + 1);
    }
    return centers;
  }

  /** Takes Lloyd or Weiszfeld steps until they gain next to nothing, and returns the cost. */
  public double refine(Objective objective, double[][] centers) {
    double cost = cost(objective, centers);
    // Elkan's bounds: a centre is no nearer than it last was, less the way that it has come since.
    double[][] bounds = new double[rows.length][centers.length];
    double[] travelled = new double[centers.length];
    for (int step = 0; step < MAX_STEPS; step++) {
      double before = cost;
      step(objective, centers, travelled);
      for (int i = 0; i < rows.length; i++) {
        reassign(i, centers, bounds[i], travelled);
      }
      cost = total(objective);
      if (cost >= before * (1 - LEAST_GAIN)) {
        return Math.min(cost, before);
      }
    }
    return cost;
  }

  private void reassign(int row, double[][] centers, double[] bounds, double[] travelled) {
    int owner = owners[row];
    squares[row] = square(rows[row], centers[owner]);
    double least = Math.sqrt(squares[row]);
    bounds[owner] = least + travelled[owner];
    for (int c = 0; c < centers.length; c++) {
      if (bounds[c] - travelled[c] < least && c != owner) {
        double square = square(rows[row], centers[c]);
        bounds[c] = Math.sqrt(square) + travelled[c];
        if (square < squares[row]) {
          squares[row] = square;
          owners[row] = c;
          least = Math.sqrt(square);
        }
      }
    }
  }

  private void step(Objective objective, double[][] centers, double[] travelled) {
    double[][] forces = new double[centers.length][centers[0].length];
    double[] pulls = new double[centers.length];
    int[] resting = new int[centers.length];
    for (int i = 0; i < rows.length; i++) {
      int c = owners[i];
      if (objective == Objective.KMEDIAN && squares[i] == 0) {
        resting[c]++;
        continue;
      }
      double pull = objective == Objective.KMEANS ? 1 : 1 / Math.sqrt(squares[i]);
      pulls[c] += pull;
      addScaled(forces[c], pull, rows[i], centers[c]);
    }
    for (int c = 0; c < centers.length; c++) {
      // Points that lie on a median hold it back, each with a force of 1.
      double strength = Math.sqrt(Arrays.stream(forces[c]).map(f -> f * f).sum());
      if (strength > resting[c]) {
        for (int d = 0; d < forces[c].length; d++) {
          centers[c][d] += (1 - resting[c] / strength) * forces[c][d] / pulls[c];
        }
        travelled[c] += (strength - resting[c]) / pulls[c];
      }
    }
  }

  private static void addScaled(double[] sum, double scale, double[] point, double[] origin) {
    for (int d = 0; d < sum.length; d++) {
      sum[d] += scale * (point[d] - origin[d]);
    }
  }

  private int pick(Objective objective, Random random) {
    double total = total(objective);
    double rest = random.nextDouble() * total;
    for (int i = 0; i < rows.length; i++) {
      double cost = costOf(objective, i);
      rest -= cost;
      if (objective == Objective.KCENTER ? cost == total : rest < 0) {
        return i;
      }
    }
    return rows.length - 1;
  }

  private double total(Objective objective) {
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      double cost = costOf(objective, i);
      total = objective == Objective.KCENTER ? Math.max(total, cost) : total + cost;
    }
    return total;
  }

  private double costOf(Objective objective, int row) {
    return objective == Objective.KMEANS ? squares[row] : Math.sqrt(squares[row]);
  }

  private void offer(double[][] centers, int from, int to) {
    for (int i = 0; i < rows.length; i++) {
      for (int c = from; c < to; c++) {
        double square = square(rows[i], centers[c]);
        if (square < squares[i]) {
          squares[i] = square;
          owners[i] = c;
        }
      }
    }
  }

  /** Keeps two sums, so that each addition need not wait for the last. */
  private static double square(double[] point, double[] center) {
    int last = point.length - 1;
    double even = last % 2 == 0 ? (point[last] - center[last]) * (point[last] - center[last]) : 0;
    double odd = 0;
    for (int d = 0; d < last; d += 2) {
      even += (point[d] - center[d]) * (point[d] - center[d]);
      odd += (point[d + 1] - center[d + 1]) * (point[d + 1] - center[d + 1]);
    }
    return even + odd;
  }
}

package io.slidesql.benchmarks.cluster;

import io.slidesql.internal.cluster.Objective;
import java.util.Arrays;
import java.util.Random;

/**
 * Every point of one window, for true Euclidean costs and the baselines. It shares no code with the
 * sketches or their solver.
 */
public final class WholeWindow {
  private static final int BLOCK = 512;
  private static final int MAX_STEPS = 100;
  private static final double LEAST_GAIN = 1e-4;

  private final double[][] rows;

  /** The rows again, by block and then by dimension, which makes the distance loop fast. */
  private final double[][][] blocks;

  private final double[] squares;
  private final int[] owners;

  /** Holds the {@code length} rows before {@code end}. */
  public WholeWindow(double[][] stream, int end, int length) {
    rows = Arrays.copyOfRange(stream, end - length, end);
    blocks = new double[(length + BLOCK - 1) / BLOCK][rows[0].length][BLOCK];
    for (int i = 0; i < length; i++) {
      for (int d = 0; d < rows[i].length; d++) {
        blocks[i / BLOCK][d][i % BLOCK] = rows[i][d];
      }
    }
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
    for (int step = 0; step < MAX_STEPS; step++) {
      double before = cost;
      step(objective, centers);
      cost = cost(objective, centers);
      if (cost >= before * (1 - LEAST_GAIN)) {
        return Math.min(cost, before);
      }
    }
    return cost;
  }

  private void step(Objective objective, double[][] centers) {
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
      for (int d = 0; strength > resting[c] && d < forces[c].length; d++) {
        centers[c][d] += (1 - resting[c] / strength) * forces[c][d] / pulls[c];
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
    double[] sums = new double[BLOCK];
    for (int b = 0; b < blocks.length; b++) {
      for (int c = from; c < to; c++) {
        Arrays.fill(sums, 0);
        for (int d = 0; d < centers[c].length; d++) {
          addSquares(sums, blocks[b][d], centers[c][d]);
        }
        for (int i = b * BLOCK; i < Math.min(rows.length, (b + 1) * BLOCK); i++) {
          if (sums[i - b * BLOCK] < squares[i]) {
            squares[i] = sums[i - b * BLOCK];
            owners[i] = c;
          }
        }
      }
    }
  }

  private static void addSquares(double[] sums, double[] column, double coordinate) {
    for (int i = 0; i < sums.length; i++) {
      double gap = column[i] - coordinate;
      sums[i] += gap * gap;
    }
  }
}

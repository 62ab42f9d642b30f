package io.slidesql.variance;

import io.slidesql.sketch.Window;

/** The error that a sketch may make, and so which rows may share a bucket. */
final class Accuracy {
  /** Leaves a little of epsilon for rounding. */
  private static final double USABLE = 0.999;

  /** In units of 1 / epsilon rows. More is faster, since buckets start larger, and takes memory. */
  private static final double KEPT = 10.2;

  final VarianceMethod method;
  final double epsilon;

  /** The most by which an estimate may differ from the truth, as a factor. */
  final double tolerance;

  /** The most that a bucket may weigh against the rows after it. */
  final double budget;

  /** How many of the newest rows never become buckets. */
  final int keptRows;

  /** At this many rows, all but the kept ones become buckets. */
  final int mostRows;

  /** Whether a position is a row number. */
  final boolean countsRows;

  Accuracy(Window window, double epsilon, VarianceMethod method) {
    boolean exact = epsilon == 0 || method == VarianceMethod.EXACT;
    this.method = exact ? VarianceMethod.EXACT : method;
    this.epsilon = exact ? 0 : epsilon;
    this.tolerance = 1 + USABLE * this.epsilon;
    this.budget = 2 * USABLE * this.epsilon;
    this.keptRows = (int) Math.min(Math.ceil(KEPT / this.epsilon), 1 << 28);
    this.mostRows = 4 * keptRows;
    this.countsRows = window.kind() == Window.Kind.ROWS;
  }

  /**
   * The rule of {@code auto}: returns whether a bucket is light enough beside some of the rows
   * after it. Both are given as {@link Sums}. docs/variance.md proves that the answer holds for
   * good.
   */
  boolean isLight(
      double count,
      double sum,
      double squares,
      double newerCount,
      double newerSum,
      double newerSquares) {
    double perRow = 1 / newerCount;
    double mean = newerSum * perRow;
    double room = budget - count * perRow;
    double deviations = newerSquares - newerSum * mean;
    double aroundMean = squares + mean * (count * mean - 2 * sum);
    // Once the newer rows overflow, so does every window that reaches this far.
    return (aroundMean <= room * deviations || !Double.isFinite(deviations)) && room >= 0;
  }

  /** Returns a number of rows that, if they are like the newer ones, is most often light. */
  int likelyRun(double newerCount) {
    return method == VarianceMethod.BABCOCK ? 1 : (int) (0.42 * budget * newerCount);
  }

  /** The paper's rule, which is enough only where a bucket's active rows can be counted. */
  boolean passesBabcock(boolean light, boolean gapless, double deviations, double newerDeviations) {
    if (!Double.isFinite(newerDeviations)) {
      return light;
    }
    return 9 * deviations <= epsilon * epsilon * newerDeviations
        && (light || (countsRows && gapless));
  }
}

package io.slidesql.variance;

import io.slidesql.sketch.Window;

/** The error that a sketch may make, and so which rows may share a bucket. */
final class Accuracy {
  /** Leaves a little of epsilon for rounding. */
  private static final double USABLE = 0.999;

  /** In units of 1 / epsilon rows. Larger blocks are faster, and take more memory. */
  private static final double BLOCK = 5.1;

  private static final int LARGEST_BLOCK = 1 << 29;

  final VarianceMethod method;
  final double epsilon;

  /** The most by which an estimate may differ from the truth, as a factor. */
  final double tolerance;

  /** The most that a bucket may weigh against the rows after it. */
  final double budget;

  /** How many rows become buckets at a time, and how many of the newest never do. */
  final int block;

  /** Whether a position is a row number. */
  final boolean countsRows;

  Accuracy(Window window, double epsilon, VarianceMethod method) {
    boolean exact = epsilon == 0 || method == VarianceMethod.EXACT;
    this.method = exact ? VarianceMethod.EXACT : method;
    this.epsilon = exact ? 0 : epsilon;
    this.tolerance = 1 + USABLE * this.epsilon;
    this.budget = 2 * USABLE * this.epsilon;
    this.block = (int) Math.min(Math.ceil(BLOCK / this.epsilon), LARGEST_BLOCK);
    this.countsRows = window.kind() == Window.Kind.ROWS;
  }

  /**
   * Returns whether the rows from position {@code first} to {@code last} may be one bucket, given
   * some of the rows after them. docs/variance.md proves that the answer holds for good.
   */
  boolean allows(Moments bucket, long first, long last, Moments newer) {
    if (first == last) {
      return true; // The rows leave the window together.
    }
    if (method == VarianceMethod.BABCOCK) {
      if (9 * bucket.squares > epsilon * epsilon * newer.squares) {
        return false;
      }
      if (countsRows && last - first + 1 == bucket.count && Double.isFinite(bucket.squares)) {
        return true;
      }
    }
    double room = budget * newer.count - bucket.count;
    // Once the newer rows overflow, so does every window that reaches this far.
    return room >= 0
        && (bucket.squaresAround(newer) <= room / newer.count * newer.squares
            || !Double.isFinite(newer.squares));
  }

  /** Returns the most rows that may become one bucket at once, ahead of so many newer ones. */
  int longestRun(double newerCount) {
    return method == VarianceMethod.BABCOCK ? 1 : (int) (budget * newerCount);
  }
}

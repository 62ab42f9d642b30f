package io.slidesql.variance;

/** How a {@link VarianceSketch} saves memory. Every method keeps the same promises. */
public enum VarianceMethod {
  /** Keeps O(log(N) / epsilon) buckets. */
  AUTO,
  /** Keeps every value in the window, and is exact whatever epsilon is. */
  EXACT,
  /**
   * The histogram of Babcock, Datar, Motwani and O'Callaghan, "Maintaining Variance and k-Medians
   * over Data Stream Windows" (PODS 2003), with O(log(N) / epsilon²) buckets.
   *
   * <p>It departs from the paper in three ways. Buckets are merged in batches, which is faster.
   * Nothing is subtracted when a bucket expires, since that loses every digit after a huge value.
   * And a bucket whose active rows cannot be counted (in a time window, or among NULLs, neither of
   * which the paper has) must pass the rule of {@link #AUTO} too.
   */
  BABCOCK
}

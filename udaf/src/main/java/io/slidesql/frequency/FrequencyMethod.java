package io.slidesql.frequency;

/** How a {@link FrequencySketch} saves memory. */
public enum FrequencyMethod {
  /** Counts exactly while that is small, and then samples (p = 0) or joins runs of rows. */
  AUTO,
  /** Keeps all that the exact answer needs, whatever epsilon is. */
  EXACT,
  /**
   * The smooth histogram of Gayen and Vinodchandran, "New Algorithms for Distributed Sliding
   * Windows" (2018), on one stream. It is larger and slower than {@link #AUTO}, and for p above 1
   * its error is measured rather than proven.
   */
  GAYEN
}

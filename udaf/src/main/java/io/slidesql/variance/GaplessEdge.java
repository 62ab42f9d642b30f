package io.slidesql.variance;

/**
 * A short cut for the commonest question: the variance of a row window whose edge bucket has a
 * value in every row. It is the estimate of {@link Cut}, without working out the bounds.
 */
final class GaplessEdge {
  private long last;

  // The means of the bucket's differences from the centre, and of their squares.
  private double meanShift;
  private double meanSquare;

  /** The share of the window's squared deviations that the edge may have, for each of its rows. */
  private double sharePerRow;

  void set(Moments bucket, long last, double centre, Accuracy accuracy) {
    this.last = last;
    double count = bucket.count;
    meanShift = (bucket.anchor - centre) + bucket.sum / count;
    meanSquare = bucket.squares / count + meanShift * meanShift;
    sharePerRow = (1 - 1 / accuracy.tolerance) / (1 + accuracy.budget) / count;
  }

  /**
   * Returns the variance, given the {@link Sums} of the rows inside, or NaN if the edge weighs so
   * much that the estimate might need clamping.
   */
  double variance(
      long start, int lost, double insideCount, double insideSum, double insideSquares) {
    double active = (double) (last - start + 1);
    double rows = insideCount + active;
    double sum = insideSum + active * meanShift;
    double mean = sum / rows;
    double deviations = (insideSquares + active * meanSquare) - sum * mean;
    double edgeDeviationsPerRow = meanSquare + mean * (mean - 2 * meanShift);
    return edgeDeviationsPerRow < sharePerRow * deviations
        ? deviations / (rows - lost)
        : Double.NaN;
  }
}

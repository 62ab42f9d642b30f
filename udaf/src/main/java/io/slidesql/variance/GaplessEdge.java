package io.slidesql.variance;

/**
 * A short cut for the commonest question: the variance of a row window whose edge bucket has a
 * value in every row. It is the estimate of {@link Cut}, without working out the bounds.
 */
final class GaplessEdge {
  private long end;

  // The means of the bucket's differences from the centre, and of their squares.
  private double meanShift;
  private double meanSquare;

  /** The share of the window's squared deviations that the edge may have, for each of its rows. */
  private double sharePerRow;

  // A full window keeps its count, so these save two divisions for each answer.
  private double rows;
  private double perRow;
  private double perDegree;

  void set(Moments bucket, long last, double centre, Accuracy accuracy) {
    end = last + 1;
    double count = bucket.count;
    meanShift = (bucket.anchor - centre) + bucket.sum / count;
    meanSquare = bucket.squares / count + meanShift * meanShift;
    sharePerRow = (1 - 1 / accuracy.tolerance) / (1 + accuracy.budget) / count;
  }

  /**
   * Returns the variance, given the two parts of the rows inside, or NaN if the edge weighs so much
   * that the estimate might need clamping.
   */
  double variance(long start, int lost, Sums settled, Sums recent) {
    double active = (double) (end - start);
    double count = recent.count + (settled.count + active);
    if (count != rows) {
      rows = count;
      perRow = 1 / count;
      perDegree = 1 / (count - 1);
    }
    double sum = recent.sum + (settled.sum + active * meanShift);
    double mean = sum * perRow;
    double deviations = recent.squares + (settled.squares + active * meanSquare) - sum * mean;
    double edgeDeviationsPerRow = meanSquare + mean * (mean - 2 * meanShift);
    return edgeDeviationsPerRow < sharePerRow * deviations
        ? deviations * (lost == 0 ? perRow : perDegree)
        : Double.NaN;
  }
}

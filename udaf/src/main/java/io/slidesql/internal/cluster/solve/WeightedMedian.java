package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.SeededRandom;

/** Finds a weighted median by selection, in linear time. */
final class WeightedMedian {
  private WeightedMedian() {}

  /** Returns the least value with half the weight at or below it. Overwrites both arrays. */
  static double of(double[] values, double[] weights, int count, SeededRandom random) {
    double wanted = 0;
    for (int i = 0; i < count; i++) {
      wanted += weights[i] / 2;
    }
    int remaining = count;
    while (true) {
      double pivot = values[random.nextInt(remaining)];
      double below = 0;
      double equal = 0;
      for (int i = 0; i < remaining; i++) {
        below += values[i] < pivot ? weights[i] : 0;
        equal += values[i] == pivot ? weights[i] : 0;
      }
      boolean lower = below >= wanted;
      if (!lower && below + equal >= wanted) {
        return pivot;
      }
      wanted -= lower ? 0 : below + equal;
      int kept = 0;
      for (int i = 0; i < remaining; i++) {
        double value = values[i];
        values[kept] = value;
        weights[kept] = weights[i];
        kept += (lower ? value < pivot : value > pivot) ? 1 : 0;
      }
      if (kept == 0) {
        return pivot;
      }
      remaining = kept;
    }
  }
}

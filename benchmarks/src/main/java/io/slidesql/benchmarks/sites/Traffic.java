package io.slidesql.benchmarks.sites;

import java.util.SplittableRandom;

/**
 * A long stream of a data set's rows, and the site at which each arrives. Rows are drawn, with
 * skew, from a fifth of the data set that slides along it, so no two windows are alike. The first
 * site is by far the busiest, and each site is silent for a quarter of the time.
 */
final class Traffic {
  private static final int SILENT_ONE_IN = 4;
  private static final int SILENCE_ROWS = 700_000;

  private final int[] draws;
  private final int dataRows;

  Traffic(int rows, int dataRows) {
    this.draws = new int[rows];
    this.dataRows = dataRows;
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < rows; row++) {
      double place = 0.8 * row / rows + 0.2 * Math.pow(random.nextDouble(), 3);
      draws[row] = (int) (place * dataRows);
    }
  }

  int rows() {
    return draws.length;
  }

  /** Returns the row of the data set that a row of the stream repeats. */
  int dataRow(int row) {
    return draws[row];
  }

  static int site(int row, int sites, SplittableRandom random) {
    double u = random.nextDouble();
    int site = (int) (sites * u * u);
    return (site + row / SILENCE_ROWS) % SILENT_ONE_IN == 0 ? (site + 1) % sites : site;
  }

  /** Returns how often each row of the data set occurs in a stretch of the stream. */
  int[] counts(int from, int to) {
    int[] counts = new int[dataRows];
    for (int row = Math.max(0, from); row < to; row++) {
      counts[draws[row]]++;
    }
    return counts;
  }
}

package io.slidesql.benchmarks.cluster;

import java.util.List;

/**
 * A line of Borassi et al.'s Table 2, for k-means on COVERTYPE.
 *
 * @param space the points stored, in percent of the window
 * @param time the distances for each point, in percent of k times the window
 */
public record BorassiTable(int k, double space, double time) {
  public static final int WINDOW = 40_000;
  public static final List<BorassiTable> LINES =
      List.of(
          new BorassiTable(10, 3.5, 0.45),
          new BorassiTable(20, 6.5, 0.93),
          new BorassiTable(40, 11.3, 1.58));

  double distances() {
    return time / 100 * k * WINDOW;
  }
}

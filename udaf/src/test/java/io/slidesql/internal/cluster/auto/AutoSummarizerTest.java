package io.slidesql.internal.cluster.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.sketch.Window;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The steps of the argument in docs/clustering.md. */
class AutoSummarizerTest {
  @Test
  void theSummaryCostsWhatTheRowsCostOnAverageOverSeeds() {
    double[] values = new Random(1).doubles(3_000).map(x -> x * x * x).toArray();
    double truth = 0;
    for (double value : values) {
      truth += (value - 0.3) * (value - 0.3);
    }
    double mean = 0;
    for (int seed = 0; seed < 100; seed++) {
      Points sites = summarize(Objective.KMEANS, values, seed).summary(0).points();
      assertThat(sites.size()).isLessThan(values.length / 3);
      for (int site = 0; site < sites.size(); site++) {
        mean += sites.weight(site) * Math.pow(sites.column(0)[site] - 0.3, 2) / 100;
      }
    }
    assertThat(mean).isCloseTo(truth, withinPercentage(0.1));
  }

  @Test
  void aValueLastsExactlyUntilItsNewestRowLeaves() {
    Random random = new Random(2);
    double[] values = new double[20_000];
    for (int row = 0; row < values.length; row++) {
      values[row] = random.nextInt(8) == 0 ? random.nextInt(20 - row / 1_100) : 0;
    }
    AutoSummarizer auto = summarize(Objective.KMEDIAN, values, 0);
    long[] rows = new long[20];
    for (int start = values.length - 1; start >= 0; start--) {
      if (rows[(int) values[start]]++ == 0 || start % 97 == 0) {
        assertWeights(auto.summary(start).points(), rows);
        rows[(int) values[start]]--;
        assertWeights(auto.summary(start + 1).points(), rows);
        rows[(int) values[start]]++;
      }
    }
  }

  @Test
  void thinningChangesNoCountByMoreThanItsFinenessAllows() {
    for (int fineness = 1; fineness <= 8; fineness++) {
      Marks marks = new Marks();
      for (int position = 0; position < 1_000; position++) {
        marks.add(position, 0, 1);
      }
      int kept = marks.thin(0, 1_000, 1, fineness, 1_000, new SeededRandom(fineness));
      assertThat(kept).isLessThanOrEqualTo(11 * fineness);
      double factor = 1 + 1.0 / fineness;
      long estimate = 0;
      for (int start = 999, mark = kept - 1; start >= 0; start--) {
        estimate += mark >= 0 && marks.position(mark) == start ? marks.rows(mark--) : 0;
        assertThat((double) estimate).isBetween((1_000 - start) / factor, (1_000 - start) * factor);
      }
      assertThat(estimate).isEqualTo(1_000);
    }
  }

  private static void assertWeights(Points sites, long[] rows) {
    double[] weights = new double[rows.length];
    for (int site = 0; site < sites.size(); site++) {
      weights[(int) sites.column(0)[site]] += sites.weight(site);
    }
    for (int value = 0; value < rows.length; value++) {
      assertThat(weights[value]).isBetween((double) rows[value] / 2, (double) rows[value] * 2);
    }
  }

  private static AutoSummarizer summarize(Objective objective, double[] values, long seed) {
    Space space = Space.of(Geometry.EUCLIDEAN);
    AutoSummarizer auto =
        new AutoSummarizer(new Problem(objective, 3, space, Window.all(), seed, Tuning.DEFAULT), 1);
    for (int row = 0; row < values.length; row++) {
      auto.add(row, new double[] {values[row]});
    }
    return auto;
  }
}

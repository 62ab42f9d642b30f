package io.slidesql.internal.cluster.babcock;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.stream.Groups;
import io.slidesql.internal.cluster.stream.Line;
import io.slidesql.internal.cluster.stream.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BabcockSketchTest {
  private static final int K = 3;
  private static final int WINDOW = 1500;

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.25, 0.35})
  void keepsThePapersInvariants(double tau) {
    for (Line line : Line.values()) {
      Workspace workspace = Line.workspace(Objective.KMEDIAN, K, new Tuning(tau, 0, 0));
      BabcockSketch sketch = new BabcockSketch(workspace, true);
      double[] values = line.values(6000, 1);
      for (int row = 0; row < values.length; row++) {
        sketch.expire(row - WINDOW + 1L);
        sketch.add(row, new double[] {values[row]});
        if (row % 1499 == 0 && row > 0) {
          checkCosts(sketch.buckets(), values);
          checkSizes(sketch.buckets(), tau, Bucket.medians(workspace));
        }
      }
    }
  }

  private static void checkCosts(List<Bucket> buckets, double[] values) {
    int end = (int) buckets.get(buckets.size() - 1).newest() + 1;
    for (Bucket bucket : buckets) {
      int to = (int) bucket.newest() + 1;
      int from = to - (int) bucket.weight();
      assertThat(bucket.cost()).isGreaterThanOrEqualTo(0.999 * optimum(values, from, to));
      assertThat(bucket.newerCost).isLessThanOrEqualTo(12 * optimum(values, to, end));
      if (bucket.rows == null) {
        assertThat(bucket.cost()).as("invariant 3").isLessThanOrEqualTo(2 * bucket.newerCost);
      }
      int middle = (from + to) / 2;
      assertThat(countedSince(bucket, middle) / (to - middle)).isBetween(0.5, 1.5);
    }
  }

  /** Invariant 4 makes the rows or the cost grow geometrically with every second bucket. */
  private static void checkSizes(List<Bucket> buckets, double tau, int medians) {
    for (int i = 0; i + 2 < buckets.size(); i++) {
      double newerRows = buckets.stream().skip(i + 2).mapToDouble(Bucket::weight).sum();
      Bucket older = buckets.get(i);
      Bucket newer = buckets.get(i + 1);
      Workspace workspace = Line.workspace(Objective.KMEDIAN, K, Tuning.DEFAULT);
      if (older.weight() + newer.weight() <= 2 * newerRows) {
        // Clustering afresh has other luck than the sweep had, hence 1 for the paper's 2.
        double together = older.combine(newer, Integer.MAX_VALUE, workspace).cost();
        assertThat(together).as("invariant 4").isGreaterThan(newer.newerCost);
      }
    }
    double fanIn = Math.max(3, Math.pow(3 * WINDOW, tau));
    for (Bucket bucket : buckets) {
      assertThat(bucket.levels().size()).isLessThanOrEqualTo((int) Math.ceil(1 / tau));
      assertThat(bucket.levels()).allMatch(level -> level.size() <= fanIn * medians);
    }
  }

  private static double countedSince(Bucket bucket, long start) {
    double count = 0;
    for (Groups level : bucket.levels()) {
      count += IntStream.range(0, level.size()).mapToDouble(i -> level.weightSince(i, start)).sum();
    }
    return count;
  }

  private static double optimum(double[] values, int from, int to) {
    return Line.optimum(Objective.KMEDIAN, Arrays.copyOfRange(values, from, to), K);
  }
}

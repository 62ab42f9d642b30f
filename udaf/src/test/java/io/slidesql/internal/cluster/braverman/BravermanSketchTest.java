package io.slidesql.internal.cluster.braverman;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.braverman.BravermanSketch.Instance;
import io.slidesql.internal.cluster.stream.Facilities;
import io.slidesql.internal.cluster.stream.Line;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.histogram.SmoothHistogram;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BravermanSketchTest {
  private static final int K = 3;
  private static final int WINDOW = 800;

  @ParameterizedTest
  @EnumSource
  void twoIndicesSandwichTheWindowAndTheOlderCostsLittleWithTwiceTheCentres(Line line) {
    SmoothHistogram<Instance> histogram = new SmoothHistogram<>();
    Workspace workspace = Line.workspace(Objective.KMEDIAN, K, Tuning.DEFAULT);
    BravermanSketch sketch = new BravermanSketch(workspace, histogram);
    double[] values = line.values(5000, 1);
    for (int row = 0; row < values.length; row++) {
      int start = Math.max(0, row - WINDOW + 1);
      sketch.expire(start);
      sketch.add(row, new double[] {values[row]});
      if (row < WINDOW || row % (9 * Facilities.capacity(workspace)) != 0) {
        continue;
      }
      assertThat(histogram.before(0)).isLessThan(start);
      assertThat(histogram.before(1)).isGreaterThanOrEqualTo(start);
      int first = (int) Math.max(0, histogram.before(0) + 1);
      assertThat(histogram.get(0).rows()).isEqualTo(row + 1 - first);
      if (histogram.get(0).batch == null) {
        // Lemma 2.7, for costs that are known within a factor of 2.
        assertThat(optimum(values, first, row + 1, 2 * K))
            .isLessThanOrEqualTo(
                (2 * BravermanSketch.RATIO + 1) * optimum(values, start, row + 1, K));
      }
      double costs = histogram.get(0).facilities.cost() / leastPositiveCost(histogram);
      double steps = Math.log(Math.max(1, costs) * WINDOW) / Math.log(BravermanSketch.RATIO);
      assertThat(histogram.size()).as("lemma 3.3").isLessThanOrEqualTo((int) (2 * steps));
    }
  }

  private static double leastPositiveCost(SmoothHistogram<Instance> histogram) {
    return IntStream.range(0, histogram.size())
        .mapToDouble(i -> histogram.get(i).facilities.cost())
        .filter(cost -> cost > 0)
        .min()
        .orElse(1);
  }

  private static double optimum(double[] values, int from, int to, int k) {
    return Line.optimum(Objective.KMEDIAN, Arrays.copyOfRange(values, from, to), k);
  }
}

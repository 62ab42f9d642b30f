package io.slidesql.internal.cluster.gayen;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.stream.Facilities;
import io.slidesql.internal.cluster.stream.Line;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.histogram.SmoothHistogram;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GayenSketchTest {
  private static final int K = 3;
  private static final int WINDOW = 700;

  @ParameterizedTest
  @CsvSource({"KMEDIAN, 1", "KMEDIAN, 50", "KMEDIAN, 300", "KCENTER, 7", "KCENTER, 200"})
  void theCoveringIndexCostsAboutWhatTheWindowDoes(Objective objective, int block) {
    for (Line line : Line.values()) {
      SmoothHistogram<Facilities> histogram = new SmoothHistogram<>();
      Workspace workspace = Line.workspace(objective, K, new Tuning(0, 0, block));
      GayenSketch sketch = new GayenSketch(workspace, histogram);
      double[] values = line.values(2500, 1);
      for (int row = 0; row < values.length; row++) {
        int start = Math.max(0, row - WINDOW + 1);
        sketch.expire(start);
        sketch.add(row, new double[] {values[row]});
        if (row >= WINDOW && row % 211 == 0) {
          int first = (int) Math.max(0, histogram.before(0) + 1);
          assertThat(first).isLessThanOrEqualTo(start);
          assertThat(histogram.get(0).groups().points().totalWeight())
              .isEqualTo(row + 1 - (row + 1) % block - first);
          // The paper's 2 + γ r, for costs and clusterings that are each within a factor of 2.
          assertThat(optimum(objective, values, first, row + 1))
              .isLessThanOrEqualTo(
                  (2 + 2 * Closeness.RATIO * 2) * optimum(objective, values, start, row + 1));
        }
      }
    }
  }

  @Test
  void innerIndicesFollowAClusterThatCostsNothing() {
    // The first 16 rows are a far cluster, which the cost of two centres does not notice.
    Points block = new Points(1);
    for (int row = 0; row < 64; row++) {
      block.add(new double[] {row < 16 ? 1000 : 0}, 1, row);
    }
    assertThat(indices(Objective.KCENTER, block)).containsExactly(0, 15, 16, 63);
    assertThat(indices(Objective.KMEDIAN, block)).containsExactly(0, 8, 12, 14, 15, 16, 63);
  }

  private static int[] indices(Objective objective, Points block) {
    Workspace workspace = Line.workspace(objective, 2, Tuning.DEFAULT);
    Facilities later = new Facilities(workspace, false);
    IntStream.range(64, 128).forEach(row -> later.add(row, new double[] {0}));
    return new BlockIndexer(workspace, block, Long.MIN_VALUE, later).indices().stream().toArray();
  }

  private static double optimum(Objective objective, double[] values, int from, int to) {
    return Line.optimum(objective, Arrays.copyOfRange(values, from, to), K);
  }
}

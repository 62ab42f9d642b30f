package io.slidesql.internal.cluster.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Tuning;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FacilitiesTest {
  private static final int K = 3;

  @ParameterizedTest
  @EnumSource
  void keepsEveryRowInFewGroupsAndTracksTheOptimalCost(Objective objective) {
    for (Line line : Line.values()) {
      Workspace workspace = Line.workspace(objective, K, Tuning.DEFAULT);
      Facilities facilities = new Facilities(workspace, true);
      double[] values = line.values(1500, 1);
      for (int end = 1; end <= values.length; end++) {
        facilities.add(end, new double[] {values[end - 1]});
        Groups groups = facilities.groups();
        assertThat(groups.size()).isLessThanOrEqualTo(Facilities.capacity(workspace));
        if (end % 250 == 0) {
          double optimum = Line.optimum(objective, Arrays.copyOf(values, end), K);
          assertThat(groups.points().totalWeight()).isEqualTo(end);
          assertThat(groups.cost()).isLessThanOrEqualTo(1.5 * optimum);
          // Squares of two legs can sum to half the square of the whole way.
          double least = objective == Objective.KMEANS ? optimum / 2 : optimum;
          assertThat(facilities.refreshCost()).isBetween(least, objective.cost(4) * optimum);
          int start = end / 2;
          double counted =
              IntStream.range(0, groups.size())
                  .mapToDouble(i -> groups.weightSince(i, start))
                  .sum();
          assertThat(counted / (end - start + 1)).isCloseTo(1, within(Groups.TOLERANCE));
        }
      }
    }
  }
}

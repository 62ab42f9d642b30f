package io.slidesql.internal.cluster.borassi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.stream.Groups;
import io.slidesql.internal.cluster.stream.Line;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BorassiSketchTest {
  private static final int K = 3;
  private static final int WINDOW = 800;

  @ParameterizedTest
  @CsvSource({"KMEDIAN, 0.2", "KMEANS, 0.2", "KMEDIAN, 0.05", "KMEANS, 2"})
  void everyWindowIsCoveredByAGuessNearItsCost(Objective objective, double delta) {
    for (Line line : Line.values()) {
      BorassiSketch sketch =
          new BorassiSketch(Line.workspace(objective, K, new Tuning(0, delta, 0)));
      double[] values = line.values(4000, 1);
      for (int row = 0; row < values.length; row++) {
        int oldest = Math.max(0, row - WINDOW + 1);
        sketch.expire(oldest);
        sketch.add(row, new double[] {values[row]});
        assertThat(sketch.chosen(oldest).covers(oldest)).isTrue();
        for (int start = oldest; row % 499 == 0 && start <= row; start += 190) {
          Guess guess = sketch.chosen(start);
          double optimum = Line.optimum(objective, Arrays.copyOfRange(values, start, row + 1), K);
          assertThat(guess.limit())
              .isLessThanOrEqualTo(2 * (1 + delta) * objective.cost(4) * optimum);
          assertThat(guess.older().cost()).isLessThanOrEqualTo(2 * guess.limit());
          assertThat(guess.newer().cost()).isLessThanOrEqualTo(limitOrAny(guess));
          double weight = sketch.summary(start, 0).points().totalWeight();
          assertThat(weight / (row + 1 - start)).isCloseTo(1, within(Groups.TOLERANCE));
        }
      }
    }
  }

  private static double limitOrAny(Guess guess) {
    return guess.level() == Guess.EXACT ? Double.MAX_VALUE : guess.limit();
  }
}

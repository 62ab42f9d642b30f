package io.slidesql.internal.cluster.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.internal.cluster.window.Method;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import java.util.List;

/**
 * A paper's method for one objective.
 *
 * @param factor the most that the tests let it cost, over the optimum
 */
record Subject(Method method, Objective objective, double factor) {
  static final int K = 3;

  static List<Subject> all() {
    return List.of(
        new Subject(Method.BABCOCK, Objective.KMEDIAN, 2),
        new Subject(Method.BABCOCK_2K, Objective.KMEDIAN, 2),
        new Subject(Method.BRAVERMAN, Objective.KMEDIAN, 2),
        new Subject(Method.BORASSI, Objective.KMEDIAN, 2),
        new Subject(Method.BORASSI, Objective.KMEANS, 4),
        new Subject(Method.GAYEN, Objective.KMEDIAN, 3),
        new Subject(Method.GAYEN, Objective.KCENTER, 3));
  }

  Clusterer create(Window window) {
    return new Clusterer(Line.problem(objective, K, window, Tuning.DEFAULT), method);
  }

  double cost(Model model, double[] values) {
    Points centers = model.storedCenters();
    return Line.cost(objective, values, Arrays.copyOf(centers.column(0), centers.size()));
  }

  /** Checks a model against the values that it should be a model of. */
  void check(Model model, double[] values, String where) {
    assertThat(cost(model, values))
        .as(where)
        .isLessThanOrEqualTo(factor * Line.optimum(objective, values, K));
    if (objective == Objective.KCENTER) {
      assertThat(model.cost()).as(where).isGreaterThanOrEqualTo(0.999 * cost(model, values));
    }
    assertThat((double) model.count()).as(where).isCloseTo(values.length, withinPercentage(4));
    int distinct = (int) Arrays.stream(values).distinct().count();
    assertThat(model.centers().size())
        .as(where)
        .isBetween(Math.min(K, distinct), method.centers(K));
  }

  @Override
  public String toString() {
    return method.sqlName() + "-" + objective.sqlName();
  }
}

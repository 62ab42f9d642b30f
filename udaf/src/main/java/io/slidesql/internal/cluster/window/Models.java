package io.slidesql.internal.cluster.window;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.model.Center;
import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.solve.Solution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Presents a solution of a summary as a model of the window. */
final class Models {
  /**
   * What is known of the window beside the solution.
   *
   * @param count its points, which may differ a little from the summary's weight
   * @param residual the cost that the summary hides
   */
  record Facts(long count, double residual, int stored) {}

  private Models() {}

  static Model of(
      Problem problem, Method method, Solution solution, Facts facts, @Nullable Model previous) {
    Points points = solution.centers();
    double[][] coordinates = new double[points.size()][];
    for (int c = 0; c < coordinates.length; c++) {
      coordinates[c] = problem.space().geometry().fromStored(points.get(c));
    }
    int[] ids = Numbering.of(points, coordinates, previous);
    long[] weights = wholeWeights(points, facts.count());
    Objective objective = problem.objective();
    double total = points.totalWeight();
    double scale = (double) facts.count() / total;
    List<Center> centers = new ArrayList<>(ids.length);
    long count = 0;
    double cost = 0;
    for (int c = 0; c < ids.length; c++) {
      double own =
          objective.weigh(scale, solution.cost(c))
              + objective.weigh(points.weight(c) / total, facts.residual());
      centers.add(new Center(ids[c], coordinates[c], weights[c], own));
      count += weights[c];
      cost = objective.combine(cost, own);
    }
    centers.sort(Comparator.comparingInt(Center::id));
    return new Model(
        objective, problem.space(), method.sqlName(), count, cost, facts.stored(), centers);
  }

  /** Scales and rounds the weights to add up to {@code count}, and leaves none at 0. */
  private static long[] wholeWeights(Points centers, long count) {
    double scale = (double) count / centers.totalWeight();
    long[] weights = new long[centers.size()];
    long missing = count;
    int heaviest = 0;
    for (int c = 0; c < weights.length; c++) {
      weights[c] = Math.max(1, Math.round(centers.weight(c) * scale));
      missing -= weights[c];
      heaviest = weights[c] > weights[heaviest] ? c : heaviest;
    }
    weights[heaviest] = Math.max(1, weights[heaviest] + missing);
    return weights;
  }
}

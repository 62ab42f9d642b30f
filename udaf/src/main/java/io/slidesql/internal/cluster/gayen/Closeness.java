package io.slidesql.internal.cluster.gayen;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.solve.Seeding;
import io.slidesql.internal.cluster.stream.Facilities;
import io.slidesql.internal.cluster.stream.Workspace;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says when an older instance can answer for all windows up to a newer one, whatever rows follow.
 * Their costs must be close, which is the paper's rule for outer indices. And in a clustering of
 * the older one's rows, the newer must have enough of every cluster, its rule for inner indices.
 */
final class Closeness implements BiPredicate<Facilities, Facilities> {
  /** The most that the cost may fall from one index to the next. */
  static final double RATIO = 2;

  private final Workspace workspace;

  // Pruning compares one older instance with several newer ones.
  private @Nullable Facilities clustered;
  private Points clusters;

  Closeness(Workspace workspace) {
    this.workspace = workspace;
    this.clusters = new Points(workspace.dimensions(), 0);
  }

  /** Returns whether a cluster of so many rows is well enough represented by its newer rows. */
  static boolean keepsEnough(Objective objective, double rows, double newerRows) {
    return objective == Objective.KCENTER ? rows == 0 || newerRows > 0 : rows <= 2 * newerRows;
  }

  @Override
  public boolean test(Facilities older, Facilities newer) {
    Objective objective = workspace.problem().objective();
    Points points = newer.groups().points();
    if (older.cost() > RATIO * newer.cost()
        || !keepsEnough(objective, older.groups().points().totalWeight(), points.totalWeight())) {
      return false;
    }
    if (clustered != older) {
      clustered = older;
      clusters = cluster(older.groups().points());
    }
    double[] newerRows = new double[clusters.size()];
    for (int i = 0; i < points.size(); i++) {
      newerRows[workspace.nearest(clusters, points, i)] += points.weight(i);
    }
    return IntStream.range(0, clusters.size())
        .allMatch(c -> keepsEnough(objective, clusters.weight(c), newerRows[c]));
  }

  private Points cluster(Points points) {
    Seeding seeds = workspace.seed(points, 0, workspace.problem().k());
    Points centers = new Points(points.dimensions(), seeds.size());
    for (int number = 0; number < seeds.size(); number++) {
      centers.add(points, seeds.seed(number), 0);
    }
    for (int i = 0; i < points.size(); i++) {
      centers.absorb(seeds.owner(i), points.weight(i), points.newest(i));
    }
    return centers;
  }
}

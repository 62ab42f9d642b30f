package io.slidesql.internal.cluster.stream;

import io.slidesql.internal.cluster.NearestSearch;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.cluster.exact.ExactSummarizer;

/** Gathers a window's summary from buffered rows and from the groups of {@link Facilities}. */
public final class SummaryBuilder {
  private final Problem problem;
  private final long start;
  private final Points points;
  private double moving;

  /** Starts a summary of the rows from {@code start} on. */
  public SummaryBuilder(Workspace workspace, long start) {
    this.problem = workspace.problem();
    this.start = start;
    this.points = new Points(workspace.dimensions());
  }

  public SummaryBuilder add(ExactSummarizer rows) {
    rows.copyTo(points, start);
    return this;
  }

  /** Adds the groups that have a row in the window. */
  public SummaryBuilder add(Groups groups) {
    Objective objective = problem.objective();
    for (int group = 0; group < groups.size(); group++) {
      double weight = groups.weightSince(group, start);
      if (weight > 0) {
        points.add(groups.points(), group, weight);
        double share = Math.min(1, weight / groups.points().weight(group));
        moving = objective.combine(moving, objective.weigh(share, groups.cost(group)));
      }
    }
    return this;
  }

  /** Adds points of the window that the summary has grouped away, if it has fewer than k. */
  public SummaryBuilder padFrom(Groups spare) {
    NearestSearch search = new NearestSearch(problem.space());
    Points distinct = new Points(points.dimensions());
    for (int i = 0; i < points.size() && distinct.size() < problem.k(); i++) {
      addIfNew(distinct, points.get(i), search);
    }
    for (int group = 0; group < spare.size() && distinct.size() < problem.k(); group++) {
      if (spare.weightSince(group, start) > 0
          && addIfNew(distinct, spare.points().get(group), search)) {
        points.add(spare.points(), group, 1);
      }
    }
    return this;
  }

  private static boolean addIfNew(Points distinct, double[] point, NearestSearch search) {
    search.find(distinct, point);
    if (search.distance() == 0) {
      return false;
    }
    distinct.add(point, 1, 0);
    return true;
  }

  /** Returns the summary, for a model that will have this many centres. */
  public Summary build(int centers) {
    if (problem.objective() == Objective.KCENTER) {
      return new Summary(points, moving);
    }
    // A group's point is one of its rows, and on average as far from a centre as the others are.
    // So the groups hide cost only as far as the centres can be fitted to their points, which
    // depends on how many groups of equal weight they are worth.
    double squares = 0;
    for (int i = 0; i < points.size(); i++) {
      squares += points.weight(i) * points.weight(i);
    }
    double total = points.totalWeight();
    double fitted = total == 0 ? 0 : Math.min(1, centers * squares / (total * total));
    return new Summary(points, fitted * moving);
  }
}

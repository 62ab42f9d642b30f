package io.slidesql.internal.cluster.babcock;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.cluster.solve.Solution;
import io.slidesql.internal.cluster.stream.Groups;
import io.slidesql.internal.cluster.stream.Workspace;
import java.util.Arrays;
import java.util.List;

/** Medians gathered from any levels and buckets, with the cost of moving their rows to them. */
final class Medians {
  private final Workspace workspace;
  private final Points points;

  /** The cost of all the moves that took rows to their medians, one move a level. */
  private double moving;

  /** For each median, about how far its rows are, if their moves were at right angles. */
  private double[] spreads = new double[0];

  Medians(Workspace workspace) {
    this.workspace = workspace;
    this.points = new Points(workspace.dimensions());
  }

  Points points() {
    return points;
  }

  void add(List<Groups> levels) {
    add(levels, Long.MIN_VALUE, 1);
  }

  /** Adds a bucket's medians, each weighted by a share of its rows from {@code start} on. */
  void add(List<Groups> levels, long start, double share) {
    for (int i = 0; i < levels.size(); i++) {
      add(levels.get(i), i + 1, start, share);
    }
  }

  private void add(Groups level, int moves, long start, double share) {
    for (int i = 0; i < level.size(); i++) {
      double weight = level.weightSince(i, start);
      if (weight > 0) {
        int index = points.add(level.points(), i, share * weight);
        makeRoom();
        spreads[index] = level.cost(i) / level.points().weight(i) / Math.sqrt(moves);
        moving += share * weight * level.cost(i) / level.points().weight(i);
      }
    }
  }

  void add(ExactSummarizer rows, long start) {
    rows.copyTo(points, start);
    makeRoom();
  }

  private void makeRoom() {
    if (spreads.length < points.size()) {
      spreads = Arrays.copyOf(spreads, points.capacity());
    }
  }

  /** Returns the paper's cost function, which overestimates what the rows cost with k centres. */
  double cost() {
    return moving + workspace.seed(points, 0, workspace.problem().k()).cost();
  }

  /**
   * Estimates how much more the rows cost than the medians do in a solution. Rows lie on all sides
   * of their median, so the two distances are taken to be at right angles.
   */
  double hiddenCost(Solution solution) {
    double hidden = 0;
    for (int i = 0; i < points.size(); i++) {
      if (spreads[i] > 0) {
        double distance = workspace.distance(points, i, solution.centers(), solution.owner(i));
        hidden += points.weight(i) * (StrictMath.hypot(distance, spreads[i]) - distance);
      }
    }
    return hidden;
  }
}

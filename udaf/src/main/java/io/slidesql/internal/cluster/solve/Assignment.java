package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Space;
import java.util.Arrays;

/** Centres, with each point's nearest and second nearest among them, and what that costs. */
final class Assignment {
  /** How many coordinates are compared with every centre in turn, so that they stay in cache. */
  private static final int BLOCK_COORDINATES = 32_768;

  final int[] owners;
  final double[] ownerRanks;
  final double[] secondRanks;
  final double[] costs;

  private final Objective objective;
  private final Space space;
  private final Points points;
  private final int size;
  private final int[] seconds;
  private final double[] ranks;
  private final double[] point;
  private Points centers;
  private double cost;

  Assignment(Objective objective, Space space, Points points, Points centers) {
    this.objective = objective;
    this.space = space;
    this.points = points;
    this.centers = centers.copy();
    size = points.size();
    owners = new int[size];
    seconds = new int[size];
    ownerRanks = new double[size];
    secondRanks = new double[size];
    costs = new double[size];
    ranks = new double[size];
    point = new double[points.dimensions()];
    assign();
  }

  /** Returns the centres, not to be changed. */
  Points centers() {
    return centers;
  }

  double cost() {
    return cost;
  }

  /** Takes over a new list of centres. */
  void moveTo(Points moved) {
    centers = moved;
    assign();
  }

  /** Adds a centre on one of the points. */
  void addCenter(int index) {
    int added = centers.add(points, index, 0);
    space.ranks(points, 0, size, points.get(index, point), ranks);
    offer(added, 0, size);
    total();
  }

  /** Replaces one centre by another, whose rank from each point is known. */
  void replace(int spare, double[] center, double[] centerRanks) {
    centers.set(spare, center);
    double[] toCenters = new double[centers.size()];
    for (int i = 0; i < size; i++) {
      if (owners[i] == spare || seconds[i] == spare) {
        space.ranks(centers, 0, toCenters.length, points.get(i, point), toCenters);
        ownerRanks[i] = Double.POSITIVE_INFINITY;
        secondRanks[i] = Double.POSITIVE_INFINITY;
        for (int c = 0; c < toCenters.length; c++) {
          offer(i, c, toCenters[c]);
        }
      } else {
        offer(i, spare, centerRanks[i]);
      }
    }
    total();
  }

  void dropUnused() {
    boolean[] used = new boolean[centers.size()];
    for (int owner : owners) {
      used[owner] = true;
    }
    for (int c = used.length - 1; c >= 0; c--) {
      if (!used[c]) {
        centers.remove(c, c + 1);
      }
    }
    if (centers.size() < used.length) {
      assign();
    }
  }

  /** Returns the point that is farthest from its centre. */
  int farthest() {
    int farthest = 0;
    for (int i = 1; i < size; i++) {
      farthest = ownerRanks[i] > ownerRanks[farthest] ? i : farthest;
    }
    return farthest;
  }

  Solution solution() {
    dropUnused();
    Points result = centers.copy();
    double[] centerCosts = new double[result.size()];
    for (int c = 0; c < result.size(); c++) {
      result.setWeight(c, 0);
      result.setNewest(c, Long.MIN_VALUE);
    }
    for (int i = 0; i < size; i++) {
      result.absorb(owners[i], points.weight(i), points.newest(i));
      centerCosts[owners[i]] = objective.combine(centerCosts[owners[i]], costs[i]);
    }
    return new Solution(result, centerCosts, owners.clone(), cost);
  }

  private void assign() {
    Arrays.fill(ownerRanks, Double.POSITIVE_INFINITY);
    Arrays.fill(secondRanks, Double.POSITIVE_INFINITY);
    int block = Math.max(256, BLOCK_COORDINATES / point.length);
    for (int from = 0; from < size; from += block) {
      int to = Math.min(size, from + block);
      for (int c = 0; c < centers.size(); c++) {
        space.ranks(points, from, to, centers.get(c, point), ranks);
        offer(c, from, to);
      }
    }
    total();
  }

  private void offer(int candidate, int from, int to) {
    for (int i = from; i < to; i++) {
      offer(i, candidate, ranks[i]);
    }
  }

  private void offer(int index, int candidate, double rank) {
    if (rank < secondRanks[index]) {
      if (rank < ownerRanks[index]) {
        seconds[index] = owners[index];
        secondRanks[index] = ownerRanks[index];
        owners[index] = candidate;
        ownerRanks[index] = rank;
      } else {
        seconds[index] = candidate;
        secondRanks[index] = rank;
      }
    }
  }

  private void total() {
    double total = 0;
    for (int i = 0; i < size; i++) {
      costs[i] = objective.weigh(points.weight(i), space.costOf(ownerRanks[i], objective));
      total = objective.combine(total, costs[i]);
    }
    cost = total;
  }
}

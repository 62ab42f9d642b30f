package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Points;

/** Centres, none without points, and how a list of points falls among them. */
public final class Solution {
  private final Points centers;
  private final double[] costs;
  private final int[] owners;
  private final double cost;

  Solution(Points centers, double[] costs, int[] owners, double cost) {
    this.centers = centers;
    this.costs = costs;
    this.owners = owners;
    this.cost = cost;
  }

  /** Returns the centres, each with its points' total weight and newest position. */
  public Points centers() {
    return centers;
  }

  public double cost() {
    return cost;
  }

  public double cost(int center) {
    return costs[center];
  }

  /** Returns the centre nearest to a point. */
  public int owner(int point) {
    return owners[point];
  }
}

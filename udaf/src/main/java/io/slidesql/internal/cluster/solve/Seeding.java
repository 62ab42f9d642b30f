package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import java.util.Arrays;

/**
 * Picks centres one at a time from a range of weighted points: each with a chance in proportion to
 * its cost so far (D-sampling), or for k-center the farthest. Reusable, without allocation.
 */
public final class Seeding {
  private final Objective objective;
  private final Space space;
  private final double[] seed;
  private double[] ranks = new double[0];
  private double[] nearestRanks = ranks;
  private double[] costs = ranks;
  private int[] owners = new int[0];
  private int[] seeds = owners;
  private int from;
  private int to;
  private int size;
  private double cost;

  public Seeding(Objective objective, Space space, int dimensions) {
    this.objective = objective;
    this.space = space;
    this.seed = new double[dimensions];
  }

  /** Starts with no seeds on a range that holds some weight. Weightless points are never picked. */
  public void start(Points points, int from, int to) {
    if (ranks.length < to) {
      ranks = new double[points.capacity()];
      nearestRanks = new double[ranks.length];
      costs = new double[ranks.length];
      owners = new int[ranks.length];
      seeds = new int[ranks.length];
    }
    this.from = from;
    this.to = to;
    size = 0;
    cost = 0;
    Arrays.fill(nearestRanks, from, to, Double.POSITIVE_INFINITY);
    for (int i = from; i < to; i++) {
      costs[i] = points.weight(i);
      cost += costs[i];
    }
  }

  /** Adds seeds until there are {@code count}, or every point lies on one. */
  public void growTo(Points points, int count, SeededRandom random) {
    while (size < count && cost > 0) {
      boolean farthest = objective == Objective.KCENTER && size > 0;
      add(points, farthest ? costliest() : random.pick(costs, from, to, cost));
    }
  }

  public int size() {
    return size;
  }

  /** Returns the index among the points of a seed, given its number from 0. */
  public int seed(int number) {
    return seeds[number];
  }

  /** Returns the number of the seed nearest to a point. */
  public int owner(int index) {
    return owners[index];
  }

  /** Returns the cost of the points with the seeds as centres. */
  public double cost() {
    return cost;
  }

  public long sizeInBytes() {
    return 160 + 8L * seed.length + 32L * ranks.length;
  }

  private void add(Points points, int index) {
    space.ranks(points, from, to, points.get(index, seed), ranks);
    ranks[index] = 0;
    double total = 0;
    for (int i = from; i < to; i++) {
      if (ranks[i] < nearestRanks[i]) {
        double weight = points.weight(i);
        nearestRanks[i] = ranks[i];
        owners[i] = size;
        costs[i] = weight == 0 ? 0 : objective.weigh(weight, space.costOf(ranks[i], objective));
      }
      total = objective.combine(total, costs[i]);
    }
    cost = total;
    seeds[size++] = index;
  }

  private int costliest() {
    int index = from;
    while (costs[index] < cost) {
      index++;
    }
    return index;
  }
}

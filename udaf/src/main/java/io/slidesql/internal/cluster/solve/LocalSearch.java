package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import java.util.Arrays;

/** Centres that are being improved, with each point's nearest and second nearest among them. */
final class LocalSearch {
  /** How many coordinates are compared with every centre in turn, so that they stay in cache. */
  private static final int BLOCK_COORDINATES = 32_768;

  private static final double LEAST_GAIN = 1e-9;
  private static final double NEAR_MISS = 0.25;

  private final Objective objective;
  private final Space space;
  private final Points points;
  private final SeededRandom random;
  private final CenterStep step;
  private final int size;
  private final int[] owners;
  private final int[] seconds;
  private final double[] ownerRanks;
  private final double[] secondRanks;
  private final double[] costs;
  private final double[] ranks;
  private final double[] center;

  /** The swap that came nearest to paying in the last round of trials, and how near. */
  private final double[] nearMiss;

  private int nearMissSpare;
  private double nearMissShare;
  private Points centers;
  private double cost;

  LocalSearch(Objective objective, Space space, Points points, SeededRandom random) {
    this.objective = objective;
    this.space = space;
    this.points = points;
    this.random = random;
    step = new CenterStep(objective, space, points, random);
    size = points.size();
    owners = new int[size];
    seconds = new int[size];
    ownerRanks = new double[size];
    secondRanks = new double[size];
    costs = new double[size];
    ranks = new double[size];
    center = new double[points.dimensions()];
    nearMiss = new double[center.length];
    centers = new Points(center.length, 0);
  }

  double cost() {
    return cost;
  }

  void startFrom(Points start) {
    centers = start.copy();
    assign();
  }

  /** Drops centres without points, then adds new ones until there are k or nothing costs. */
  void fill(int k) {
    dropUnused();
    // A new centre may take all the points of an old one, but never all of another new one.
    for (int round = 0; round < k && centers.size() < k && cost > 0; round++) {
      int picked = pickCostly();
      int added = centers.add(points, picked, 0);
      space.ranks(points, 0, size, points.get(picked, center), ranks);
      ranks[picked] = 0;
      offer(added, 0, size);
      total();
      dropUnused();
    }
  }

  /** Moves each centre among its points, until a round gains less than a share of the cost. */
  void descend(int rounds, double tolerance) {
    for (int round = 0; round < rounds && cost > 0; round++) {
      double before = cost;
      Points previous = centers.copy();
      if (!moveCenters()) {
        return;
      }
      assign();
      if (cost > before) {
        centers = previous;
        assign();
      }
      if (cost >= before * (1 - tolerance)) {
        return;
      }
    }
  }

  /**
   * Tries costly places for a new centre, each in exchange for the centre that would be missed
   * least, and returns whether any paid. Only for objectives that are sums.
   */
  boolean swap(int trials) {
    boolean swapped = false;
    nearMissShare = 0;
    double[] losses = new double[centers.size()];
    for (int trial = 0; trial < trials && cost > 0 && losses.length > 1; trial++) {
      // Chance alone could miss a small far cluster.
      proposeCenter(trial == 0 ? farthest() : pickCostly());
      double gain = weighSwaps(losses);
      int spare = 0;
      for (int c = 1; c < losses.length; c++) {
        spare = losses[c] < losses[spare] ? c : spare;
      }
      if (gain - losses[spare] > LEAST_GAIN * cost) {
        replace(spare);
        swapped = true;
        nearMissShare = 0;
      } else if (gain > nearMissShare * losses[spare] && losses[spare] > 0) {
        nearMissShare = gain / losses[spare];
        nearMissSpare = spare;
        System.arraycopy(center, 0, nearMiss, 0, center.length);
      }
    }
    return swapped;
  }

  /**
   * Makes the swap that most nearly paid, and returns whether there was one. Trials do not count
   * what the other centres gain by moving afterwards, which is often enough to tip the balance.
   */
  boolean gamble() {
    if (nearMissShare < NEAR_MISS || nearMissSpare >= centers.size()) {
      return false;
    }
    centers.set(nearMissSpare, nearMiss);
    assign();
    return true;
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
    int block = Math.max(256, BLOCK_COORDINATES / center.length);
    for (int from = 0; from < size; from += block) {
      int to = Math.min(size, from + block);
      for (int c = 0; c < centers.size(); c++) {
        space.ranks(points, from, to, centers.get(c, center), ranks);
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

  private void offer(int point, int candidate, double rank) {
    if (rank < secondRanks[point]) {
      if (rank < ownerRanks[point]) {
        seconds[point] = owners[point];
        secondRanks[point] = ownerRanks[point];
        owners[point] = candidate;
        ownerRanks[point] = rank;
      } else {
        seconds[point] = candidate;
        secondRanks[point] = rank;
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

  private int pickCostly() {
    return objective == Objective.KCENTER ? farthest() : random.pick(costs, 0, size, cost);
  }

  private int farthest() {
    int farthest = 0;
    for (int i = 1; i < size; i++) {
      farthest = ownerRanks[i] > ownerRanks[farthest] ? i : farthest;
    }
    return farthest;
  }

  private void dropUnused() {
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

  /** Returns whether any centre moved. */
  private boolean moveCenters() {
    int[] first = new int[centers.size()];
    int[] next = new int[size];
    Arrays.fill(first, -1);
    for (int i = size - 1; i >= 0; i--) {
      next[i] = first[owners[i]];
      first[owners[i]] = i;
    }
    boolean moved = false;
    double[] before = new double[center.length];
    for (int c = 0; c < first.length; c++) {
      for (int i = first[c]; i >= 0; i = next[i]) {
        step.addMember(i);
      }
      step.move(centers.get(c, center), ownerRanks);
      moved |= !Arrays.equals(center, centers.get(c, before));
      centers.set(c, center);
    }
    return moved;
  }

  /** Leaves a candidate in {@code center} and its ranks in {@code ranks}. */
  private void proposeCenter(int point) {
    space.ranks(points, 0, size, points.get(point, center), ranks);
    // A raw point would seldom beat centres that have already settled, so it takes a step first.
    for (int i = 0; i < size; i++) {
      if (ranks[i] < ownerRanks[i]) {
        step.addMember(i);
      }
    }
    step.move(center, ranks);
    space.ranks(points, 0, size, center, ranks);
  }

  /** Returns what adding the candidate saves, and sets what dropping each centre then costs. */
  private double weighSwaps(double[] losses) {
    Arrays.fill(losses, 0);
    double gain = 0;
    for (int i = 0; i < size; i++) {
      double rank = ranks[i] < secondRanks[i] ? ranks[i] : secondRanks[i];
      double change = points.weight(i) * space.costOf(rank, objective) - costs[i];
      if (change < 0) {
        gain -= change;
      } else {
        losses[owners[i]] += change;
      }
    }
    return gain;
  }

  private void replace(int spare) {
    centers.set(spare, center);
    double[] toCenters = new double[centers.size()];
    for (int i = 0; i < size; i++) {
      if (owners[i] == spare || seconds[i] == spare) {
        space.ranks(centers, 0, toCenters.length, points.get(i, center), toCenters);
        ownerRanks[i] = Double.POSITIVE_INFINITY;
        secondRanks[i] = Double.POSITIVE_INFINITY;
        for (int c = 0; c < toCenters.length; c++) {
          offer(i, c, toCenters[c]);
        }
      } else {
        offer(i, spare, ranks[i]);
      }
    }
    total();
  }
}

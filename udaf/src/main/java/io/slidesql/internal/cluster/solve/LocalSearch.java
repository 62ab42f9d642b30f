package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import java.util.Arrays;

/** The moves that improve k centres: steps among their points, and swaps for other places. */
final class LocalSearch {
  private static final int MAX_ROUNDS = 30;
  private static final double LEAST_GAIN = 1e-9;
  private static final double NEAR_MISS = 0.25;

  /** A step is worth taking for the sake of one cluster if it saves this share of its cost. */
  private static final double NOTABLE_SHARE = 0.25;

  private final Objective objective;
  private final Space space;
  private final Points points;
  private final int k;
  private final SeededRandom random;
  private final Assignment state;
  private final CenterStep step;
  private final double[] center;
  private final double[] ranks;

  /** The swap that came nearest to paying in the last round of trials, and how near. */
  private final double[] nearMiss;

  private int nearMissSpare;
  private double nearMissShare;

  LocalSearch(
      Objective objective, Space space, Points points, int k, Points start, SeededRandom random) {
    this.objective = objective;
    this.space = space;
    this.points = points;
    this.k = k;
    this.random = random;
    state = new Assignment(objective, space, points, start);
    step = new CenterStep(objective, space, points, random);
    center = new double[points.dimensions()];
    nearMiss = new double[center.length];
    ranks = new double[points.size()];
    fill();
  }

  double cost() {
    return state.cost();
  }

  Solution solution() {
    fill();
    return state.solution();
  }

  /**
   * Moves each centre among its points, until a round gains less than a share of the cost.
   *
   * @param thrifty whether to leave out a round that promises less, which saves a pass
   */
  void descend(int rounds, double tolerance, boolean thrifty) {
    for (int round = 0; round < rounds && cost() > 0; round++) {
      double before = cost();
      Points previous = state.centers();
      Points moved = movedCenters();
      if (!promisesMore(moved, thrifty ? tolerance : 0)) {
        return;
      }
      state.moveTo(moved);
      if (cost() > before) {
        state.moveTo(previous);
      }
      if (cost() >= before * (1 - tolerance)) {
        return;
      }
    }
  }

  /** Takes steps and, where costs add up, rounds of swap trials, for as long as they pay. */
  void improve(int trials, double tolerance, boolean thrifty) {
    descend(MAX_ROUNDS, tolerance, thrifty);
    for (int round = 0; round < MAX_ROUNDS && objective != Objective.KCENTER; round++) {
      double before = cost();
      if (swap(trials)) {
        descend(MAX_ROUNDS, tolerance, thrifty);
      }
      if (cost() >= before * (1 - tolerance)) {
        return;
      }
    }
  }

  /**
   * Returns the better of the present solution and the one after the swap that most nearly paid.
   * Trials leave out what other centres gain by moving afterwards, which often tips the balance.
   */
  Solution gamble(double tolerance) {
    Solution settled = solution();
    if (nearMissShare < NEAR_MISS || nearMissSpare >= state.centers().size()) {
      return settled;
    }
    space.ranks(points, 0, ranks.length, nearMiss, ranks);
    state.replace(nearMissSpare, nearMiss, ranks);
    descend(MAX_ROUNDS, tolerance, false);
    return cost() < settled.cost() ? solution() : settled;
  }

  /** Drops centres without points, then adds new ones until there are k or nothing costs. */
  private void fill() {
    state.dropUnused();
    // A new centre may take all the points of an old one, but never all of another new one.
    for (int round = 0; round < k && state.centers().size() < k && cost() > 0; round++) {
      state.addCenter(objective == Objective.KCENTER ? state.farthest() : sample());
      state.dropUnused();
    }
  }

  private int sample() {
    return random.pick(state.costs, 0, points.size(), cost());
  }

  private Points movedCenters() {
    Points moved = state.centers().copy();
    int[] first = new int[moved.size()];
    int[] next = new int[points.size()];
    Arrays.fill(first, -1);
    for (int i = next.length - 1; i >= 0; i--) {
      next[i] = first[state.owners[i]];
      first[state.owners[i]] = i;
    }
    for (int c = 0; c < first.length; c++) {
      for (int i = first[c]; i >= 0; i = next[i]) {
        step.addMember(i);
      }
      step.move(moved.get(c, center), state.ownerRanks);
      moved.set(c, center);
    }
    return moved;
  }

  /** Judges each move by its rank beside those of the centre's points, as is exact for k-means. */
  private boolean promisesMore(Points moved, double tolerance) {
    double[] spreads = new double[moved.size()];
    double[] weights = new double[moved.size()];
    double[] costs = new double[moved.size()];
    for (int i = 0; i < ranks.length; i++) {
      spreads[state.owners[i]] += points.weight(i) * state.ownerRanks[i];
      weights[state.owners[i]] += points.weight(i);
      costs[state.owners[i]] += state.costs[i];
    }
    double[] shifts = new double[moved.size()];
    double gain = 0;
    for (int c = 0; c < shifts.length; c++) {
      space.ranks(state.centers(), c, c + 1, moved.get(c, center), shifts);
      double share = spreads[c] == 0 ? 0 : weights[c] * shifts[c] / spreads[c];
      if (share > NOTABLE_SHARE) {
        return true;
      }
      gain += share * costs[c];
    }
    return gain > tolerance * cost();
  }

  /**
   * Tries costly places for a new centre, each in exchange for the centre that would be missed
   * least, and returns whether any paid.
   */
  private boolean swap(int trials) {
    boolean swapped = false;
    nearMissShare = 0;
    double[] losses = new double[state.centers().size()];
    for (int trial = 0; trial < trials && cost() > 0 && losses.length > 1; trial++) {
      // Chance alone could miss a small far cluster.
      propose(trial == 0 ? state.farthest() : sample());
      double gain = weighSwaps(losses);
      int spare = 0;
      for (int c = 1; c < losses.length; c++) {
        spare = losses[c] < losses[spare] ? c : spare;
      }
      if (gain - losses[spare] > LEAST_GAIN * cost()) {
        state.replace(spare, center, ranks);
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

  /** Leaves a candidate in {@code center} and its ranks in {@code ranks}. */
  private void propose(int index) {
    space.ranks(points, 0, ranks.length, points.get(index, center), ranks);
    // A raw point would seldom beat centres that have already settled, so it takes a step first.
    for (int i = 0; i < ranks.length; i++) {
      if (ranks[i] < state.ownerRanks[i]) {
        step.addMember(i);
      }
    }
    step.move(center, ranks);
    space.ranks(points, 0, ranks.length, center, ranks);
  }

  /** Returns what adding the candidate saves, and sets what dropping each centre then costs. */
  private double weighSwaps(double[] losses) {
    Arrays.fill(losses, 0);
    double gain = 0;
    for (int i = 0; i < ranks.length; i++) {
      double rank = ranks[i] < state.secondRanks[i] ? ranks[i] : state.secondRanks[i];
      double change = points.weight(i) * space.costOf(rank, objective) - state.costs[i];
      if (change < 0) {
        gain -= change;
      } else {
        losses[state.owners[i]] += change;
      }
    }
    return gain;
  }
}

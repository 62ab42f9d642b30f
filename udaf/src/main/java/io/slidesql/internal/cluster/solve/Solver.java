package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;

/**
 * Clusters a list of points, which must not be empty and must have positive weights. Every result
 * has the number of centres asked for, or one on each distinct point if those are fewer.
 */
public final class Solver {
  private static final int STARTS = 4;
  private static final int ROUNDS = 30;
  private static final double ROUGH = 3e-3;
  private static final double FINE = 1e-5;

  /**
   * A resumed search gambles one time in this many, or always if a pass over the points is cheap.
   */
  private static final int GAMBLE_ODDS = 8;

  private static final int CHEAP_PASS = 1 << 15;

  private final Objective objective;
  private final Space space;
  private final SeededRandom random;

  public Solver(Objective objective, Space space, SeededRandom random) {
    this.objective = objective;
    this.space = space;
    this.random = random;
  }

  /** Seeds once, then takes at most {@code steps} Lloyd or Weiszfeld steps; 0 is seeding alone. */
  public Solution seedAndStep(Points points, int k, int steps) {
    LocalSearch search = new LocalSearch(objective, space, points, random);
    search.startFrom(seeds(points, k));
    search.descend(steps, ROUGH);
    search.fill(k);
    return search.solution();
  }

  /** Gives each point to the nearest of some centres, and drops the centres that get none. */
  public Solution assign(Points points, Points centers) {
    LocalSearch search = new LocalSearch(objective, space, points, random);
    search.startFrom(centers);
    return search.solution();
  }

  /** Searches hard: the best of several seedings, each improved by steps and swaps. */
  public Solution solve(Points points, int k) {
    Solution onLine = LineSolver.solve(objective, space, points, k, null, random);
    if (onLine != null) {
      return onLine;
    }
    LocalSearch search = new LocalSearch(objective, space, points, random);
    Solution best = gamble(search, k, searchFrom(search, seeds(points, k), k, k + 2));
    for (int start = 1; start < STARTS && best.cost() > 0; start++) {
      best = better(best, gamble(search, k, searchFrom(search, seeds(points, k), k, k + 2)));
    }
    search.startFrom(best.centers());
    search.descend(ROUNDS, FINE);
    search.fill(k);
    return search.solution();
  }

  /** Searches briefly, from the centres of much the same points. */
  public Solution resume(Points points, int k, Points centers) {
    Solution onLine = LineSolver.solve(objective, space, points, k, centers, random);
    if (onLine != null) {
      return onLine;
    }
    LocalSearch search = new LocalSearch(objective, space, points, random);
    Solution resumed = searchFrom(search, centers, k, 2 + k / 8);
    if (objective == Objective.KCENTER) {
      // Only farthest-first bounds the radius.
      return better(resumed, searchFrom(search, seeds(points, k), k, 0));
    }
    boolean cheap = (long) points.size() * k * points.dimensions() <= CHEAP_PASS;
    return cheap || random.nextInt(GAMBLE_ODDS) == 0 ? gamble(search, k, resumed) : resumed;
  }

  private Solution searchFrom(LocalSearch search, Points centers, int k, int trials) {
    search.startFrom(centers);
    search.fill(k);
    search.descend(ROUNDS, ROUGH);
    for (int round = 0; round < ROUNDS && objective != Objective.KCENTER; round++) {
      double before = search.cost();
      if (search.swap(trials)) {
        search.descend(ROUNDS, ROUGH);
      }
      if (search.cost() >= before * (1 - ROUGH)) {
        break;
      }
    }
    search.fill(k);
    return search.solution();
  }

  private static Solution gamble(LocalSearch search, int k, Solution settled) {
    if (!search.gamble()) {
      return settled;
    }
    search.descend(ROUNDS, ROUGH);
    search.fill(k);
    return better(settled, search.solution());
  }

  private Points seeds(Points points, int k) {
    Seeding seeding = new Seeding(objective, space, points.dimensions());
    seeding.start(points, 0, points.size());
    seeding.growTo(points, k, random);
    Points seeds = new Points(points.dimensions(), seeding.size());
    for (int number = 0; number < seeding.size(); number++) {
      seeds.add(points, seeding.seed(number), 0);
    }
    return seeds;
  }

  private static Solution better(Solution first, Solution second) {
    return second.cost() < first.cost() ? second : first;
  }
}

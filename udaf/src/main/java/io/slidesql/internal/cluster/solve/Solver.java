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
  private static final int FINE_STEPS = 40;
  private static final double ROUGH = 3e-3;
  private static final double FINE = 1e-6;

  /** A resumed search saves work once a pass over the points compares this many coordinates. */
  private static final int COSTLY_PASS = 1 << 15;

  private static final int THRIFTY_GAMBLE_ODDS = 16;

  /** Steps take the radius of farthest-first down to about this share of itself. */
  private static final double STEPPED_RADIUS = 0.85;

  private final Objective objective;
  private final Space space;
  private final SeededRandom random;

  private record Seeds(Points centers, double cost) {}

  public Solver(Objective objective, Space space, SeededRandom random) {
    this.objective = objective;
    this.space = space;
    this.random = random;
  }

  /** Seeds once, then takes at most {@code steps} Lloyd or Weiszfeld steps; 0 is seeding alone. */
  public Solution seedAndStep(Points points, int k, int steps) {
    LocalSearch search = search(points, k, seed(points, k).centers());
    search.descend(steps, ROUGH, false);
    return search.solution();
  }

  /** Gives each point to the nearest of some centres, and drops the centres that get none. */
  public Solution assign(Points points, Points centers) {
    return new Assignment(objective, space, points, centers).solution();
  }

  /** Searches hard: the best of several seedings, each improved by steps and swaps. */
  public Solution solve(Points points, int k) {
    Solution onLine = LineSolver.solve(objective, space, points, k, null, random);
    if (onLine != null) {
      return onLine;
    }
    Solution best = improve(points, k, seed(points, k));
    for (int start = 1; start < STARTS && best.cost() > 0; start++) {
      best = better(best, improve(points, k, seed(points, k)));
    }
    LocalSearch search = search(points, k, best.centers());
    search.descend(FINE_STEPS, FINE, false);
    return search.solution();
  }

  /** Searches briefly, from the centres of much the same points. */
  public Solution resume(Points points, int k, Points centers) {
    Solution onLine = LineSolver.solve(objective, space, points, k, centers, random);
    if (onLine != null) {
      return onLine;
    }
    LocalSearch search = search(points, k, centers);
    boolean thrifty = (long) points.size() * k * points.dimensions() > COSTLY_PASS;
    if (objective == Objective.KCENTER) {
      return resumeRadius(points, k, search, thrifty);
    }
    search.improve(2 + k / 16, ROUGH, thrifty);
    boolean gamble = !thrifty || random.nextInt(THRIFTY_GAMBLE_ODDS) == 0;
    return gamble ? search.gamble(ROUGH) : search.solution();
  }

  /** Only farthest-first bounds the radius, so old centres must always beat it to stay. */
  private Solution resumeRadius(Points points, int k, LocalSearch search, boolean thrifty) {
    Seeds seeds = seed(points, k);
    double goodEnough = STEPPED_RADIUS * seeds.cost();
    if (!thrifty || search.cost() > goodEnough) {
      search.improve(0, ROUGH, false);
    }
    Solution resumed = search.solution();
    return resumed.cost() <= goodEnough ? resumed : better(resumed, improve(points, k, seeds));
  }

  private Solution improve(Points points, int k, Seeds seeds) {
    LocalSearch search = search(points, k, seeds.centers());
    search.improve(k + 2, ROUGH, false);
    return search.gamble(ROUGH);
  }

  private LocalSearch search(Points points, int k, Points start) {
    return new LocalSearch(objective, space, points, k, start, random);
  }

  private Seeds seed(Points points, int k) {
    Seeding seeding = new Seeding(objective, space, points.dimensions());
    seeding.start(points, 0, points.size());
    seeding.growTo(points, k, random);
    Points centers = new Points(points.dimensions(), seeding.size());
    for (int number = 0; number < seeding.size(); number++) {
      centers.add(points, seeding.seed(number), 0);
    }
    return new Seeds(centers, seeding.cost());
  }

  private static Solution better(Solution first, Solution second) {
    return second.cost() < first.cost() ? second : first;
  }
}

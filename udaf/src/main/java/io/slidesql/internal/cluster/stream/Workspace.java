package io.slidesql.internal.cluster.stream;

import io.slidesql.internal.cluster.NearestSearch;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.solve.Seeding;
import io.slidesql.internal.cluster.solve.Solver;

/** What all parts of one sketch share: the problem, the random numbers and scratch space. */
public final class Workspace {
  /** Sizes that are multiples of k would be too small to be of use below this. */
  private static final int LEAST_UNIT = 4;

  private final Problem problem;
  private final SeededRandom random;
  private final Seeding seeding;
  final NearestSearch search;
  final double[] point;
  private final double[] other;

  public Workspace(Problem problem, int dimensions, long randomState) {
    this.problem = problem;
    random = new SeededRandom(randomState);
    seeding = new Seeding(problem.objective(), problem.space(), dimensions);
    search = new NearestSearch(problem.space());
    point = new double[dimensions];
    other = new double[dimensions];
  }

  public Problem problem() {
    return problem;
  }

  public int dimensions() {
    return point.length;
  }

  /** Returns the number that a sketch's sizes are multiples of: k, unless that is very small. */
  public int unit() {
    return Math.max(LEAST_UNIT, problem.k());
  }

  SeededRandom random() {
    return random;
  }

  /** Returns a solver for updates, which uses up the sketch's random numbers. */
  public Solver solver() {
    return new Solver(problem.objective(), problem.space(), random);
  }

  /** Returns a solver for queries, which leaves the sketch as it was. */
  public Solver querySolver() {
    return new Solver(problem.objective(), problem.space(), new SeededRandom(problem.seed()));
  }

  /** Picks centres among the points from {@code from} on. The result lasts until the next call. */
  public Seeding seed(Points points, int from, int centers) {
    seeding.start(points, from, points.size());
    seeding.growTo(points, centers, random);
    return seeding;
  }

  /** Returns the centre nearest to one of some points. */
  public int nearest(Points centers, Points points, int index) {
    return search.find(centers, points.get(index, point));
  }

  public double distance(Points first, int inFirst, Points second, int inSecond) {
    return problem.space().distance(first.get(inFirst, point), second.get(inSecond, other));
  }

  long sizeInBytes() {
    return 96 + 16L * point.length + seeding.sizeInBytes() + search.sizeInBytes();
  }
}

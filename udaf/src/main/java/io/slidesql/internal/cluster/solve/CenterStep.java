package io.slidesql.internal.cluster.solve;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;

/**
 * Moves one centre to a better place for its members, in the way that suits the metric and the
 * objective. Some of these ways may raise the cost, so callers keep the best that they have seen.
 */
final class CenterStep {
  private static final int MEDOID_CANDIDATES = 12;
  private static final int ENCLOSING_STEPS = 24;

  private final Objective objective;
  private final Space space;
  private final Points points;
  private final SeededRandom random;
  private final int[] members;
  private final double[] pulls;
  private final double[] values;
  private int count;

  CenterStep(Objective objective, Space space, Points points, SeededRandom random) {
    this.objective = objective;
    this.space = space;
    this.points = points;
    this.random = random;
    this.members = new int[points.size()];
    this.pulls = new double[points.size()];
    this.values = new double[points.size()];
  }

  void addMember(int index) {
    members[count++] = index;
  }

  /** Moves {@code center}, given each point's rank from it, and forgets the members. */
  void move(double[] center, double[] ranks) {
    if (count == 0) {
      return;
    }
    Geometry geometry = space.geometry();
    if (membersCoincide()) {
      points.get(members[0], center);
    } else if (geometry == Geometry.CUSTOM) {
      toMedoid(center, ranks);
    } else if (objective == Objective.KCENTER) {
      towardsEnclosingBall(center);
    } else if (geometry.isSpherical()) {
      alongSphere(center, ranks);
    } else if (objective == Objective.KMEANS) {
      toMean(center);
    } else if (geometry == Geometry.MANHATTAN
        || (geometry == Geometry.EUCLIDEAN && center.length == 1)) {
      toMedians(center);
    } else {
      towardsGeometricMedian(center, ranks);
    }
    count = 0;
  }

  private boolean membersCoincide() {
    for (int d = 0; d < points.dimensions(); d++) {
      double[] column = points.column(d);
      for (int m = 1; m < count; m++) {
        if (column[members[m]] != column[members[0]]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Lloyd's step. */
  private void toMean(double[] center) {
    double total = 0;
    for (int m = 0; m < count; m++) {
      pulls[m] = points.weight(members[m]);
      total += pulls[m];
    }
    double[] force = force(points.get(members[0], center));
    for (int d = 0; d < center.length; d++) {
      center[d] += force[d] / total;
    }
  }

  /** Weiszfeld's step, shortened as Vardi and Zhang do when the centre lies on a member. */
  private void towardsGeometricMedian(double[] center, double[] ranks) {
    double total = 0;
    double resting = 0;
    for (int m = 0; m < count; m++) {
      double weight = points.weight(members[m]);
      double rank = ranks[members[m]];
      pulls[m] = rank == 0 ? 0 : weight / Math.sqrt(rank);
      resting += rank == 0 ? weight : 0;
      total += pulls[m];
    }
    double[] force = force(center);
    double strength = length(force);
    if (strength > resting) {
      for (int d = 0; d < center.length; d++) {
        center[d] += (1 - resting / strength) * force[d] / total;
      }
    }
  }

  /** Either of those steps, taken in the plane that touches the sphere at the centre. */
  private void alongSphere(double[] center, double[] ranks) {
    double total = 0;
    double resting = 0;
    double inward = 0;
    for (int m = 0; m < count; m++) {
      double weight = points.weight(members[m]);
      double rank = ranks[members[m]];
      double angle = Geometry.angle(rank);
      double sine = Math.sqrt(Math.max(0, rank * (1 - rank / 4)));
      double share = objective == Objective.KMEANS ? weight : angle == 0 ? 0 : weight / angle;
      resting += share == 0 ? weight : 0;
      total += share;
      pulls[m] = sine == 0 ? 0 : share * angle / sine;
      inward += pulls[m] * rank / 2;
    }
    double[] force = force(center);
    for (int d = 0; d < center.length; d++) {
      force[d] += inward * center[d];
    }
    double strength = length(force);
    if (strength > resting) {
      double turn = (strength - resting) / total;
      double stay = StrictMath.cos(turn);
      double go = StrictMath.sin(turn) / strength;
      for (int d = 0; d < center.length; d++) {
        center[d] = stay * center[d] + go * force[d];
      }
      keepOnSphere(center);
    }
  }

  /** Returns the sum of each member's pull times its offset from an origin. */
  private double[] force(double[] origin) {
    double[] force = new double[origin.length];
    // Two dimensions at a time, so that each addition need not wait for the last.
    for (int d = 0; d < origin.length; d += 2) {
      int e = Math.min(d + 1, origin.length - 1);
      double[] first = points.column(d);
      double[] second = points.column(e);
      double firstSum = 0;
      double secondSum = 0;
      for (int m = 0; m < count; m++) {
        firstSum += pulls[m] * (first[members[m]] - origin[d]);
        secondSum += pulls[m] * (second[members[m]] - origin[e]);
      }
      force[d] = firstSum;
      force[e] = secondSum;
    }
    return force;
  }

  private static double length(double[] vector) {
    double squares = 0;
    for (double coordinate : vector) {
      squares += coordinate * coordinate;
    }
    return Math.sqrt(squares);
  }

  private void toMedians(double[] center) {
    for (int d = 0; d < center.length; d++) {
      double[] column = points.column(d);
      for (int m = 0; m < count; m++) {
        values[m] = column[members[m]];
        pulls[m] = points.weight(members[m]);
      }
      center[d] = WeightedMedian.of(values, pulls, count, random);
    }
  }

  /** Starts from the middle of the members' box, then takes ever shorter steps to the farthest. */
  private void towardsEnclosingBall(double[] center) {
    Points cluster = cluster();
    double least = costAround(cluster, center);
    double[] trial = new double[center.length];
    for (int d = 0; d < trial.length; d++) {
      double[] column = cluster.column(d);
      double low = column[0];
      double high = low;
      for (int m = 1; m < count; m++) {
        low = Math.min(low, column[m]);
        high = Math.max(high, column[m]);
      }
      trial[d] = (low + high) / 2;
    }
    for (int step = 0; step < (trial.length == 1 ? 1 : ENCLOSING_STEPS); step++) {
      keepOnSphere(trial);
      double radius = costAround(cluster, trial);
      if (radius < least) {
        least = radius;
        System.arraycopy(trial, 0, center, 0, center.length);
      }
      int farthest = farthest();
      for (int d = 0; d < trial.length; d++) {
        trial[d] += (cluster.column(d)[farthest] - trial[d]) / (step + 4);
      }
    }
  }

  /** Tries some members as the centre, since an unknown metric has no mean. */
  private void toMedoid(double[] center, double[] ranks) {
    Points cluster = cluster();
    double least = 0;
    for (int m = 0; m < count; m++) {
      double each = space.costOf(ranks[members[m]], objective);
      least = objective.combine(least, objective.weigh(cluster.weight(m), each));
    }
    double[] trial = new double[center.length];
    for (int m = 0; m < Math.min(count, MEDOID_CANDIDATES); m++) {
      int candidate = count <= MEDOID_CANDIDATES ? m : random.nextInt(count);
      double cost = costAround(cluster, cluster.get(candidate, trial));
      if (cost < least) {
        least = cost;
        cluster.get(candidate, center);
      }
    }
  }

  private Points cluster() {
    Points cluster = new Points(points.dimensions(), count);
    for (int m = 0; m < count; m++) {
      cluster.add(points, members[m], points.weight(members[m]));
    }
    return cluster;
  }

  /** Returns the members' cost around a centre, and leaves their ranks in {@code values}. */
  private double costAround(Points cluster, double[] center) {
    space.ranks(cluster, 0, count, center, values);
    if (objective == Objective.KCENTER) {
      return space.distanceOf(values[farthest()]);
    }
    double cost = 0;
    for (int m = 0; m < count; m++) {
      cost += cluster.weight(m) * space.costOf(values[m], objective);
    }
    return cost;
  }

  private int farthest() {
    int farthest = 0;
    for (int m = 1; m < count; m++) {
      if (values[m] > values[farthest]) {
        farthest = m;
      }
    }
    return farthest;
  }

  private void keepOnSphere(double[] center) {
    if (!space.geometry().isSpherical()) {
      return;
    }
    for (double coordinate : center) {
      if (coordinate != 0) {
        Geometry.ANGULAR.toStored(center, center);
        return;
      }
    }
    // Opposite members cancelled out, so any one of them will do.
    points.get(members[0], center);
  }
}

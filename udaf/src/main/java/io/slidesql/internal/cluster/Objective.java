package io.slidesql.internal.cluster;

import java.util.Locale;

/** What a clustering makes small. Names are stored, so they never change. */
public enum Objective {
  /** The sum of distances to the nearest centre. */
  KMEDIAN,
  /** The sum of squared distances to the nearest centre. */
  KMEANS,
  /** The greatest distance to the nearest centre. */
  KCENTER;

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the cost of one point at this distance from its centre. */
  public double cost(double distance) {
    return this == KMEANS ? distance * distance : distance;
  }

  /** Returns the cost of {@code weight} points that cost {@code each}. */
  public double weigh(double weight, double each) {
    return this == KCENTER ? each : weight * each;
  }

  /** Returns the cost of two sets of points together. */
  public double combine(double first, double second) {
    return this == KCENTER ? Math.max(first, second) : first + second;
  }
}

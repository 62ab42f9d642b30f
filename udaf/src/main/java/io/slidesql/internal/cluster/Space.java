package io.slidesql.internal.cluster;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A metric over points in their {@linkplain Geometry#toStored stored form}.
 *
 * <p>Searches compare <em>ranks</em>, which grow with distance and are cheaper: the squared
 * straight-line distance, for all but the Manhattan and custom metrics.
 */
public final class Space {
  private final Geometry geometry;
  private final String name;
  private final @Nullable ToDoubleBiFunction<double[], double[]> custom;
  private final @Nullable LongAdder evaluations;

  private Space(
      Geometry geometry,
      String name,
      @Nullable ToDoubleBiFunction<double[], double[]> custom,
      @Nullable LongAdder evaluations) {
    this.geometry = geometry;
    this.name = name;
    this.custom = custom;
    this.evaluations = evaluations;
  }

  /** Returns a built-in metric. */
  public static Space of(Geometry geometry) {
    if (geometry == Geometry.CUSTOM) {
      throw new IllegalArgumentException("a custom metric needs its distance function");
    }
    return new Space(geometry, geometry.sqlName(), null, null);
  }

  public static Space custom(String name, ToDoubleBiFunction<double[], double[]> distance) {
    return new Space(Geometry.CUSTOM, name, distance, null);
  }

  /** Returns the same metric, which adds each distance that it evaluates to a count. */
  public Space countingInto(LongAdder count) {
    return new Space(geometry, name, custom, count);
  }

  public Geometry geometry() {
    return geometry;
  }

  public String name() {
    return name;
  }

  public double distance(double[] first, double[] second) {
    count(1);
    if (custom != null) {
      return checked(custom.applyAsDouble(first, second));
    }
    double rank = 0;
    for (int d = 0; d < first.length; d++) {
      double gap = first[d] - second[d];
      rank += geometry == Geometry.MANHATTAN ? Math.abs(gap) : gap * gap;
    }
    return distanceOf(rank);
  }

  /** Sets {@code ranks[i]} for each {@code i} from {@code from} up to {@code to}. */
  public void ranks(Points points, int from, int to, double[] target, double[] ranks) {
    count(to - from);
    if (custom != null) {
      double[] point = new double[target.length];
      for (int i = from; i < to; i++) {
        ranks[i] = checked(custom.applyAsDouble(points.get(i, point), target));
      }
    } else if (geometry == Geometry.MANHATTAN) {
      DistanceLoops.absoluteSums(points, from, to, target, ranks);
    } else {
      DistanceLoops.squareSums(points, from, to, target, ranks);
    }
  }

  public double distanceOf(double rank) {
    if (geometry == Geometry.EUCLIDEAN) {
      return Math.sqrt(rank);
    }
    if (!geometry.isSpherical()) {
      return rank;
    }
    double angle = Geometry.angle(rank);
    return geometry == Geometry.HAVERSINE ? Geometry.EARTH_RADIUS_KM * angle : angle;
  }

  /** Returns the cost of one point at this rank from its centre. */
  public double costOf(double rank, Objective objective) {
    return objective == Objective.KMEANS && geometry == Geometry.EUCLIDEAN
        ? rank
        : objective.cost(distanceOf(rank));
  }

  private void count(int distances) {
    if (evaluations != null) {
      evaluations.add(distances);
    }
  }

  private double checked(double distance) {
    if (!(distance >= 0 && distance <= Geometry.MAX_COORDINATE)) {
      throw new IllegalArgumentException(
          "metric '%s' must give distances from 0 to 1e140, but gave %s".formatted(name, distance));
    }
    return distance;
  }
}

package io.slidesql.cluster;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Space;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;

/** How far apart two points are. */
public final class Metric {
  /** The straight-line distance. */
  public static final Metric EUCLIDEAN = new Metric(Space.of(Geometry.EUCLIDEAN));

  /** The sum of the coordinates' differences. */
  public static final Metric MANHATTAN = new Metric(Space.of(Geometry.MANHATTAN));

  /** The angle between two vectors, in radians. Centres are unit vectors. */
  public static final Metric ANGULAR = new Metric(Space.of(Geometry.ANGULAR));

  /** Kilometres along the Earth between two points [latitude, longitude] in degrees. */
  public static final Metric HAVERSINE = new Metric(Space.of(Geometry.HAVERSINE));

  private final Space space;

  private Metric(Space space) {
    this.space = space;
  }

  /**
   * Returns a metric of your own, under which centres are always points of the stream.
   *
   * @param name is stored with a sketch, so that it is not read back with another metric
   * @param distance must be symmetric, 0 from a point to itself, and obey the triangle inequality;
   *     it must neither change nor keep the arrays
   */
  public static Metric of(String name, ToDoubleBiFunction<double[], double[]> distance) {
    if (Geometry.BUILT_IN.stream().anyMatch(builtIn -> builtIn.sqlName().equalsIgnoreCase(name))) {
      throw new IllegalArgumentException("'" + name + "' is the name of a built-in metric");
    }
    return new Metric(Space.custom(Objects.requireNonNull(name), Objects.requireNonNull(distance)));
  }

  public String name() {
    return space.name();
  }

  @Override
  public String toString() {
    return name();
  }

  Space space() {
    return space;
  }
}

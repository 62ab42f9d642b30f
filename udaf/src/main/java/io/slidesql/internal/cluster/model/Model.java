package io.slidesql.internal.cluster.model;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.NearestSearch;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Space;
import java.util.List;

/** The centres of a window, at least one. Immutable, and so safe to share between threads. */
public final class Model {
  private final Objective objective;
  private final Space space;
  private final String method;
  private final long count;
  private final double cost;
  private final int stored;
  private final List<Center> centers;
  private final Points storedCenters;

  /** The centre nearest to a point. */
  public record Nearest(Center center, double distance) {}

  public Model(
      Objective objective,
      Space space,
      String method,
      long count,
      double cost,
      int stored,
      List<Center> centers) {
    this.objective = objective;
    this.space = space;
    this.method = method;
    this.count = count;
    this.cost = cost;
    this.stored = stored;
    this.centers = List.copyOf(centers);
    // Made from what the JSON shows, so that a model scores the same after a trip through text.
    double[] point = new double[space.geometry().storedLength(length())];
    storedCenters = new Points(point.length, centers.size());
    for (Center center : centers) {
      checkLength(center.coordinates());
      space.geometry().toStored(center.coordinates(), point);
      storedCenters.add(point, 1, 0);
    }
  }

  public Objective objective() {
    return objective;
  }

  public Space space() {
    return space;
  }

  String method() {
    return method;
  }

  public long count() {
    return count;
  }

  public double cost() {
    return cost;
  }

  public int stored() {
    return stored;
  }

  public List<Center> centers() {
    return centers;
  }

  /** Returns the centres in their stored form and in the same order, not to be changed. */
  public Points storedCenters() {
    return storedCenters;
  }

  /** Refuses a point that has not as many coordinates as the centres. */
  public void checkLength(double[] point) {
    if (point.length != length()) {
      throw new IllegalArgumentException(
          "the point has length %s, but the model's centres have length %s"
              .formatted(point.length, length()));
    }
  }

  /** Finds the centre nearest to a point, the first among equals. */
  public Nearest nearest(double[] point) {
    checkLength(point);
    if (!Geometry.isFinite(point)) {
      throw new IllegalArgumentException("the point has a coordinate that is NaN or infinite");
    }
    double[] storedPoint = new double[storedCenters.dimensions()];
    space.geometry().toStored(point, storedPoint);
    NearestSearch search = new NearestSearch(space);
    return new Nearest(centers.get(search.find(storedCenters, storedPoint)), search.distance());
  }

  public long sizeInBytes() {
    return 96 + storedCenters.sizeInBytes() + centers.size() * (60 + 8L * length());
  }

  private int length() {
    return centers.get(0).coordinates().length;
  }
}

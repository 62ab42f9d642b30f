package io.slidesql.internal.cluster;

/** Finds the nearest of a list of points, reusing its own scratch space. */
public final class NearestSearch {
  private final Space space;
  private double[] ranks = new double[0];
  private double rank;

  public NearestSearch(Space space) {
    this.space = space;
  }

  /** Returns the index of the nearest centre, the first among equals, or -1 if there are none. */
  public int find(Points centers, double[] point) {
    if (ranks.length < centers.size()) {
      ranks = new double[centers.capacity()];
    }
    space.ranks(centers, 0, centers.size(), point, ranks);
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < centers.size(); i++) {
      if (ranks[i] < least) {
        least = ranks[i];
        nearest = i;
      }
    }
    rank = least;
    return nearest;
  }

  /** Returns the distance to the centre last found, or infinity if there was none. */
  public double distance() {
    return rank == Double.POSITIVE_INFINITY ? rank : space.distanceOf(rank);
  }

  public long sizeInBytes() {
    return 48 + 8L * ranks.length;
  }
}

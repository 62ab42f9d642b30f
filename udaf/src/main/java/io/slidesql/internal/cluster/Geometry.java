package io.slidesql.internal.cluster;

import java.util.List;
import java.util.Locale;

/**
 * The built-in metrics, and how each stores a point. Directions and places on Earth are stored as
 * unit vectors, so that the straight-line loops serve them too. Trigonometry goes through {@link
 * StrictMath}, which gives the same bits on every JVM. Names are stored, so they never change.
 */
public enum Geometry {
  EUCLIDEAN,
  MANHATTAN,
  /** The angle between two vectors, in radians. */
  ANGULAR,
  /** Kilometres along the Earth between two points [latitude, longitude] in degrees. */
  HAVERSINE,
  /** A programmer's own metric. */
  CUSTOM;

  /** The largest coordinate whose squared distances can be summed without overflow. */
  static final double MAX_COORDINATE = 1e140;

  public static final List<Geometry> BUILT_IN = List.of(EUCLIDEAN, MANHATTAN, ANGULAR, HAVERSINE);

  static final double EARTH_RADIUS_KM = 6371.0088;

  public static boolean isFinite(double[] point) {
    for (double coordinate : point) {
      if (!Double.isFinite(coordinate)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the angle between two unit vectors, given their squared straight-line distance. */
  public static double angle(double squaredChord) {
    double sine = Math.min(1, Math.sqrt(squaredChord) / 2);
    if (sine > 0.01) {
      return 2 * StrictMath.asin(sine);
    }
    // Within 127 km on Earth the series is as exact, and spares a native call.
    double square = sine * sine;
    return 2 * sine * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112))));
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether stored points are unit vectors. */
  public boolean isSpherical() {
    return this == ANGULAR || this == HAVERSINE;
  }

  /** Returns how many coordinates are stored for a point that is given with {@code length}. */
  public int storedLength(int length) {
    return this == HAVERSINE ? 3 : length;
  }

  /** Checks a point with finite coordinates and writes its stored form. */
  public void toStored(double[] point, double[] stored) {
    switch (this) {
      case HAVERSINE -> placeToVector(point, stored);
      case ANGULAR -> normalise(point, stored);
      default -> {
        for (int d = 0; d < point.length; d++) {
          if (Math.abs(point[d]) > MAX_COORDINATE) {
            throw new IllegalArgumentException(
                "coordinates must lie between -1e140 and 1e140, but one is " + point[d]);
          }
          stored[d] = point[d] + 0.0;
        }
      }
    }
  }

  /** Returns a stored point in the form that users give; it may be the same array. */
  public double[] fromStored(double[] stored) {
    if (this != HAVERSINE) {
      return stored;
    }
    double fromAxis = Math.sqrt(stored[0] * stored[0] + stored[1] * stored[1]);
    return new double[] {
      degrees(StrictMath.atan2(stored[2], fromAxis)),
      degrees(StrictMath.atan2(stored[1], stored[0]))
    };
  }

  /** Rounds away the noise of the round trip, which is under a micrometre. */
  private static double degrees(double radians) {
    return Math.rint(radians * (180 / Math.PI) * 1e12) / 1e12 + 0.0;
  }

  private static void placeToVector(double[] place, double[] vector) {
    if (place.length != 2) {
      throw new IllegalArgumentException(
          "the haversine metric needs points [latitude, longitude], but this one has length "
              + place.length);
    }
    if (Math.abs(place[0]) > 90) {
      throw new IllegalArgumentException(
          "latitude must lie between -90 and 90, but is %s; points are [latitude, longitude]"
              .formatted(place[0]));
    }
    if (place[1] < -180 || place[1] > 360) {
      throw new IllegalArgumentException(
          "longitude must lie between -180 and 360, but is " + place[1]);
    }
    // One place must have one vector, also at the poles and on the date line.
    double latitude = place[0] * (Math.PI / 180);
    double longitude = (place[1] >= 180 ? place[1] - 360 : place[1]) * (Math.PI / 180);
    double fromAxis = Math.abs(place[0]) == 90 ? 0 : StrictMath.cos(latitude);
    vector[0] = fromAxis * StrictMath.cos(longitude) + 0.0;
    vector[1] = fromAxis * StrictMath.sin(longitude) + 0.0;
    vector[2] = StrictMath.sin(latitude) + 0.0;
  }

  private static void normalise(double[] point, double[] unit) {
    double largest = 0;
    for (double coordinate : point) {
      largest = Math.max(largest, Math.abs(coordinate));
    }
    if (largest == 0) {
      throw new IllegalArgumentException(
          "the angular metric needs a direction, but every coordinate of this point is 0");
    }
    double squares = 0;
    for (int d = 0; d < point.length; d++) {
      unit[d] = point[d] / largest;
      squares += unit[d] * unit[d];
    }
    double length = Math.sqrt(squares);
    for (int d = 0; d < point.length; d++) {
      unit[d] = unit[d] / length + 0.0;
    }
  }
}

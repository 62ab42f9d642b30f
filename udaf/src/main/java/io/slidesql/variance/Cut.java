package io.slidesql.variance;

/**
 * A window as a sketch sees it: rows that are surely inside, and an edge bucket of which only some
 * are. It gives the estimates and their bounds.
 */
final class Cut {
  static final int HEAP_BYTES = 64 + 2 * Moments.HEAP_BYTES;

  /** Bounds are widened by this for each value, which covers the rounding in the sums. */
  private static final double ROUNDING = 0x1p-50;

  final Moments inside = new Moments();
  private final Moments edge = new Moments();

  // Kept so that an estimate takes fewer divisions.
  private double edgeOffset;
  private double edgeSquaresPerRow;

  // How many of the edge's rows are in the window.
  private double least;
  private double expected;
  private double most;

  boolean hasEdge() {
    return edge.count > 0;
  }

  void clearEdge() {
    edge.clear();
    setActiveRows(0, 0, 0);
  }

  void setEdge(Moments bucket) {
    edge.set(bucket);
    edgeOffset = edge.sum / edge.count;
    edgeSquaresPerRow = edge.squares / edge.count;
  }

  double edgeCount() {
    return edge.count;
  }

  void setActiveRows(double least, double expected, double most) {
    this.least = least;
    this.expected = expected;
    this.most = most;
  }

  /** Takes in the same window's cut through other rows. */
  void add(Cut other) {
    inside.add(other.inside);
    if (other.hasEdge()) {
      edge.add(other.edge);
      setEdge(edge);
      setActiveRows(least + other.least, expected + other.expected, most + other.most);
    }
  }

  long count(Accuracy accuracy) {
    if (least == most) {
      return (long) (inside.count + least);
    }
    double lowest = Math.ceil((inside.count + most) * (2 - accuracy.tolerance));
    double highest = Math.floor((inside.count + least) * accuracy.tolerance);
    return (long) Math.min(Math.max(Math.rint(inside.count + expected), lowest), highest);
  }

  double mean() {
    double offset = inside.sum / inside.count;
    if (hasEdge()) {
      offset += edgeDistance() * (expected / (inside.count + expected));
    }
    return inside.anchor + offset;
  }

  /** Returns the sum of squared deviations divided by the count less {@code lost}. */
  double variance(int lost, Accuracy accuracy) {
    double degrees = inside.count - lost;
    if (!hasEdge()) {
      return degrees > 0 ? overflowed(inside.squares / degrees) : Double.NaN;
    }
    double distance = edgeDistance();
    double apart = distance * distance;
    double within =
        accuracy.method == VarianceMethod.BABCOCK && least == most
            ? edge.squares / 2
            : edgeSquaresPerRow * expected;
    double squares = inside.squares + within + weight(expected) * apart;
    double estimate = squares / (degrees + expected);
    double mostSquares = inside.squares + edge.squares + edge.count * apart;
    if (estimate * accuracy.tolerance * (degrees + least) >= mostSquares
        && estimate * (degrees + most) <= accuracy.tolerance * inside.squares) {
      return estimate;
    }
    return overflowed(clamp(squares, lost, accuracy));
  }

  /** Moves an estimate just far enough to be within the tolerance of both bounds. */
  private double clamp(double squares, int lost, Accuracy accuracy) {
    double degrees = inside.count - lost;
    double floor = mostSquares() / accuracy.tolerance;
    double ceiling = leastSquares() * accuracy.tolerance;
    double lowest = floor / (degrees + least);
    double highest = ceiling / (degrees + most);
    if (lowest <= highest) {
      return Math.min(Math.max(squares / (degrees + expected), lowest), highest);
    }
    // Only the several edges of merged sketches can leave the bounds this far apart.
    return Math.min(Math.max(squares, floor), ceiling) / (double) (count(accuracy) - lost);
  }

  double lowerBound() {
    double count = inside.count + most;
    return count > 1
        ? overflowed(leastSquares() / (count - 1)) * (1 - ROUNDING * count)
        : Double.NaN;
  }

  double upperBound() {
    double count = inside.count + least;
    return count > 1
        ? overflowed(mostSquares() / (count - 1)) * (1 + ROUNDING * count)
        : Double.NaN;
  }

  private double leastSquares() {
    if (!hasEdge() || least != most) {
      return inside.squares;
    }
    double distance = Math.max(0, Math.abs(edgeDistance()) - drift());
    return inside.squares + weight(least) * distance * distance;
  }

  private double mostSquares() {
    if (!hasEdge()) {
      return inside.squares;
    }
    double distance = Math.abs(edgeDistance());
    double between = edge.count * distance * distance;
    if (least == most) {
      double farthest = distance + drift();
      between = Math.min(between, weight(least) * farthest * farthest);
    }
    return inside.squares + edge.squares + between;
  }

  /** Returns how far the mean of a known number of the edge's rows can be from the edge's. */
  private double drift() {
    return Math.sqrt(edgeSquaresPerRow * (edge.count - least) / least);
  }

  /** Returns the squared deviations that so many rows add for each squared unit of distance. */
  private double weight(double rows) {
    return rows * inside.count / (rows + inside.count);
  }

  private double edgeDistance() {
    return inside.distanceTo(edge.anchor) + edgeOffset;
  }

  /** Only finite values get here, so a NaN is what an overflow left behind. */
  private static double overflowed(double variance) {
    return Double.isNaN(variance) ? Double.POSITIVE_INFINITY : variance;
  }
}

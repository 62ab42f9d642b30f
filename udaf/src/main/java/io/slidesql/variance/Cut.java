package io.slidesql.variance;

import org.jspecify.annotations.Nullable;

/**
 * A window as a sketch sees it: rows that are surely inside, and an edge bucket of which only some
 * are. It gives the estimates and their bounds.
 */
final class Cut {
  static final int HEAP_BYTES = 120 + Moments.HEAP_BYTES;

  /** Bounds are widened by this for each value, which covers the rounding in the sums. */
  private static final double ROUNDING = 0x1p-46;

  // The rows inside: their mean is anchor + offset.
  private double count;
  private double anchor;
  private double offset;
  private double squares;

  private final Moments edge = new Moments();
  private long edgeFirst;
  private long edgeLast;
  private boolean countsRows;
  private @Nullable GaplessEdge gapless;

  // Kept so that an estimate takes fewer divisions.
  private double edgeOffset;
  private double edgeSquaresPerRow;
  private double edgeRowsPerPosition;

  // How many of the edge's rows are in the window.
  private double least;
  private double expected;
  private double most;

  /** Sets the rows inside from their {@link Sums}. */
  void setInside(double centre, double count, double sum, double squares) {
    this.count = count;
    this.anchor = centre;
    this.offset = sum / count;
    this.squares = Math.abs(squares - sum * offset); // Only an underflow can make it negative.
  }

  void setInside(Moments inside) {
    count = inside.count;
    anchor = inside.anchor;
    offset = inside.sum / inside.count;
    squares = inside.squares;
  }

  boolean hasEdge() {
    return edge.count > 0;
  }

  void clearEdge() {
    edge.set(0, 0, 0, 0);
    least = expected = most = 0;
  }

  /** Makes the oldest bucket the edge. */
  void setEdge(Buckets buckets, boolean countsRows) {
    buckets.load(0, edge);
    this.countsRows = countsRows;
    edgeFirst = buckets.first(0);
    edgeLast = buckets.last(0);
    edgeRowsPerPosition = (edge.count - 1) / (double) (edgeLast - edgeFirst);
    averageEdge();
  }

  /** Returns the edge in the form that gives quick answers, if it has one. */
  @Nullable GaplessEdge gaplessEdge(double centre, Accuracy accuracy) {
    if (!isGapless() || accuracy.method != VarianceMethod.AUTO) {
      return null;
    }
    if (gapless == null) {
      gapless = new GaplessEdge();
    }
    gapless.set(edge, edgeLast, centre, accuracy);
    return gapless;
  }

  private boolean isGapless() {
    return countsRows && edgeRowsPerPosition == 1;
  }

  private void averageEdge() {
    edgeOffset = edge.sum / edge.count;
    edgeSquaresPerRow = edge.squares / edge.count;
  }

  /** Counts the edge's active rows. Its last row is in the window and its first is not. */
  void startAt(long start) {
    if (!hasEdge()) {
      return;
    }
    double ahead = (double) (edgeLast - start);
    if (isGapless()) {
      least = expected = most = ahead + 1;
      return;
    }
    least = countsRows ? Math.max(1, edge.count - (double) (start - edgeFirst)) : 1;
    most = countsRows ? Math.min(edge.count - 1, ahead + 1) : edge.count - 1;
    // Exact for evenly spaced rows; the small term only undoes rounding.
    double even = Math.floor(ahead * edgeRowsPerPosition + 1e-6) + 1;
    expected = even < least ? least : even > most ? most : even;
  }

  /** Takes in the same window's cut through other rows; {@code inside} gathers the rows inside. */
  void add(Cut other, Moments inside, Moments scratch) {
    scratch.set(other.count, other.anchor, other.offset * other.count, other.squares);
    inside.add(scratch);
    setInside(inside);
    if (other.hasEdge()) {
      edge.add(other.edge);
      averageEdge();
      least += other.least;
      expected += other.expected;
      most += other.most;
    }
  }

  long count(Accuracy accuracy) {
    if (least == most) {
      return (long) (count + least);
    }
    double lowest = Math.ceil((count + most) * (2 - accuracy.tolerance));
    double highest = Math.floor((count + least) * accuracy.tolerance);
    return (long) Math.min(Math.max(Math.rint(count + expected), lowest), highest);
  }

  double mean() {
    return anchor + (hasEdge() ? offset + edgeDistance() * expected / (count + expected) : offset);
  }

  /** Returns the sum of squared deviations divided by the count less {@code lost}. */
  double variance(int lost, Accuracy accuracy) {
    double degrees = count - lost;
    if (!hasEdge()) {
      return degrees > 0 ? overflowed(squares / degrees) : Double.NaN;
    }
    double distance = edgeDistance();
    double apart = distance * distance;
    double within =
        accuracy.method == VarianceMethod.BABCOCK && least == most
            ? edge.squares / 2
            : edgeSquaresPerRow * expected;
    double rows = count + expected;
    double estimate =
        (rows * (squares + within) + count * expected * apart) / (rows * (degrees + expected));
    double mostSquares = squares + edge.squares + edge.count * apart;
    if (estimate * accuracy.tolerance * (degrees + least) >= mostSquares
        && estimate * (degrees + most) <= accuracy.tolerance * squares) {
      return estimate;
    }
    return overflowed(clamp(squares + within + weight(expected) * apart, lost, accuracy));
  }

  /** Moves an estimate just far enough to be within the tolerance of both bounds. */
  private double clamp(double all, int lost, Accuracy accuracy) {
    double degrees = count - lost;
    double floor = mostSquares() / accuracy.tolerance;
    double ceiling = leastSquares() * accuracy.tolerance;
    double lowest = floor / (degrees + least);
    double highest = ceiling / (degrees + most);
    if (lowest <= highest) {
      return Math.min(Math.max(all / (degrees + expected), lowest), highest);
    }
    // Only the several edges of merged sketches can leave the bounds this far apart.
    return Math.min(Math.max(all, floor), ceiling) / (double) (count(accuracy) - lost);
  }

  double lowerBound() {
    double rows = count + most;
    return rows > 1 ? overflowed(leastSquares() / (rows - 1)) * (1 - ROUNDING * rows) : Double.NaN;
  }

  double upperBound() {
    double rows = count + least;
    return rows > 1 ? overflowed(mostSquares() / (rows - 1)) * (1 + ROUNDING * rows) : Double.NaN;
  }

  private double leastSquares() {
    if (!hasEdge() || least != most) {
      return squares;
    }
    double distance = Math.max(0, Math.abs(edgeDistance()) - drift());
    return squares + weight(least) * distance * distance;
  }

  private double mostSquares() {
    if (!hasEdge()) {
      return squares;
    }
    double distance = Math.abs(edgeDistance());
    double between = edge.count * distance * distance;
    if (least == most) {
      double farthest = distance + drift();
      between = Math.min(between, weight(least) * farthest * farthest);
    }
    return squares + edge.squares + between;
  }

  /** Returns how far the mean of a known number of the edge's rows can be from the edge's. */
  private double drift() {
    return Math.sqrt(edgeSquaresPerRow * (edge.count - least) / least);
  }

  /** Returns the squared deviations that so many rows add for each squared unit of distance. */
  private double weight(double rows) {
    return rows * count / (rows + count);
  }

  private double edgeDistance() {
    return (edge.anchor - anchor) + (edgeOffset - offset);
  }

  /** Only finite values get here, so a NaN is what an overflow left behind. */
  private static double overflowed(double variance) {
    return Double.isNaN(variance) ? Double.POSITIVE_INFINITY : variance;
  }
}

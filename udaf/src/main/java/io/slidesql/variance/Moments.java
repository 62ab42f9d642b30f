package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/**
 * The count, mean and sum of squared deviations of some values, by the updates of Youngs and
 * Cramer. Values are summed as differences from one of them, so a huge offset costs no digits.
 */
final class Moments {
  static final int HEAP_BYTES = 48;

  double count;
  double anchor;

  /** The sum of the values' differences from the anchor. */
  double sum;

  double squares;

  void clear() {
    set(0, 0, 0, 0);
  }

  void set(Moments other) {
    set(other.count, other.anchor, other.sum, other.squares);
  }

  void set(double count, double anchor, double sum, double squares) {
    this.count = count;
    this.anchor = anchor;
    this.sum = sum;
    this.squares = squares;
  }

  void add(double value) {
    double before = count;
    if (before == 0) {
      set(1, value, 0, 0);
      return;
    }
    double shifted = value - anchor;
    double gap = before * shifted - sum;
    count = before + 1;
    sum += shifted;
    squares += gap * (gap / (before * count));
  }

  void add(Moments other) {
    setToUnion(this, other);
  }

  void setToUnion(Moments a, Moments b) {
    if (a.count == 0) {
      set(b);
    } else if (b.count == 0) {
      set(a);
    } else {
      double total = a.count + b.count;
      double shifted = b.sum + b.count * (b.anchor - a.anchor);
      double gap = a.count * shifted - b.count * a.sum;
      double between = gap * (gap / (a.count * b.count * total));
      set(total, a.anchor, a.sum + shifted, a.squares + (b.squares + between));
    }
  }

  /** Returns {@code origin} less the mean, without rounding the mean first. */
  double distanceTo(double origin) {
    return (origin - anchor) - sum / count;
  }

  /** Returns the sum of the squared differences between these values and the other's mean. */
  double squaresAround(Moments other) {
    double excess = sum + count * other.distanceTo(anchor);
    return squares + excess * (excess / count);
  }

  void write(SketchWriter out) {
    out.writeLong((long) count);
    if (count > 0) {
      out.writeDouble(anchor);
    }
    if (count > 1) {
      out.writeDouble(sum);
      out.writeDouble(squares);
    }
  }

  void read(SketchReader in) {
    count = (double) in.readLong(0, 1L << 53);
    anchor = count > 0 ? in.readDouble() : 0;
    sum = count > 1 ? in.readDouble() : 0;
    squares = count > 1 ? in.readDouble() : 0;
    in.check(Double.isFinite(anchor) && !(squares < 0), "a bucket's moments are impossible");
  }
}

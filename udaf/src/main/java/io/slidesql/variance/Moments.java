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
    if (count == 0) {
      set(other.count, other.anchor, other.sum, other.squares);
    } else if (other.count > 0) {
      double shifted = other.sum + other.count * (other.anchor - anchor);
      squares += other.squares + between(count, sum, other.count, shifted);
      sum += shifted;
      count += other.count;
    }
  }

  /** Returns the squared deviations that joining adds, given sums from the same anchor. */
  static double between(double count, double sum, double otherCount, double otherSum) {
    double gap = count * otherSum - otherCount * sum;
    return gap * (gap / (count * otherCount * (count + otherCount)));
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

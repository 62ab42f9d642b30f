package io.slidesql.variance;

/**
 * The count of some values, and the sums of their differences from a centre and of the squares of
 * those. Such sums join by plain addition, which makes them fast.
 *
 * <p>They give the variance by a subtraction, which is sound only if the centre is near the values.
 * So the centre is always the mean of some of the very values summed: if it is the mean of h out of
 * n, then {@code squares} is at most 1 + n / h times the sum of squared deviations.
 */
final class Sums {
  static final int HEAP_BYTES = 40;

  /** The centre is the mean of one in this many of the rows at hand. */
  private static final int CENTRE_SHARE = 8;

  double count;
  double sum;
  double squares;

  /** Returns how many of the newest of some rows give the centre. */
  static int centreRows(int rows) {
    return Math.max(1, rows / CENTRE_SHARE);
  }

  void set(double count, double sum, double squares) {
    this.count = count;
    this.sum = sum;
    this.squares = squares;
  }

  /** Returns the sum of squared deviations from the mean. */
  double deviations() {
    return Math.abs(squares - sum * (sum / count)); // Only an underflow can make it negative.
  }

  void add(double count, double sum, double squares) {
    set(this.count + count, this.sum + sum, this.squares + squares);
  }
}

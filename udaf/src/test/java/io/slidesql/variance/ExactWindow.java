package io.slidesql.variance;

import io.slidesql.sketch.Window;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;

/** The truth, from sums of whole numbers that are never rounded. */
final class ExactWindow {
  /** Every value in the tests is a whole multiple of 2 to the minus this. */
  private static final int SCALE = 160;

  private record Row(long position, double value, BigInteger scaled) {}

  private final Window window;
  private final Deque<Row> rows = new ArrayDeque<>();
  private long rowNumber;
  private int nonFinite;
  private BigInteger sum = BigInteger.ZERO;
  private BigInteger sumOfSquares = BigInteger.ZERO;

  ExactWindow(Window window) {
    this.window = window;
  }

  void add(long time, Double value) {
    long position = window.kind() == Window.Kind.ROWS ? ++rowNumber : time;
    if (value != null) {
      rows.add(new Row(position, value, scale(value)));
      count(rows.getLast(), 1);
    }
    while (!rows.isEmpty() && isOutside(position - rows.getFirst().position())) {
      count(rows.removeFirst(), -1);
    }
  }

  private boolean isOutside(long age) {
    return window.kind() == Window.Kind.ROWS ? age >= window.length() : age > window.length();
  }

  private void count(Row row, int sign) {
    BigInteger signed = sign > 0 ? row.scaled() : row.scaled().negate();
    sum = sum.add(signed);
    sumOfSquares = sumOfSquares.add(signed.multiply(row.scaled()));
    nonFinite += Double.isFinite(row.value()) ? 0 : sign;
  }

  private static BigInteger scale(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return BigInteger.ZERO;
    }
    int exponent = Math.getExponent(value) - 52;
    if (exponent < -SCALE) {
      throw new AssertionError(value + " is too small for the exact sums");
    }
    return BigInteger.valueOf((long) Math.scalb(value, -exponent)).shiftLeft(exponent + SCALE);
  }

  int count() {
    return rows.size();
  }

  boolean hasNonFinite() {
    return nonFinite > 0;
  }

  double mean() {
    return Math.scalb(sum.doubleValue(), -SCALE) / count();
  }

  /** Returns the sum of squared deviations from the mean. */
  double squares() {
    BigInteger scaled = sumOfSquares.multiply(BigInteger.valueOf(count())).subtract(sum.pow(2));
    return Math.scalb(scaled.doubleValue(), -2 * SCALE) / count();
  }

  /** Fails unless the sketch keeps every promise, with {@code error} in place of its epsilon. */
  void check(VarianceSketch sketch, double error) {
    int count = count();
    boolean exact = count * sketch.epsilon() <= 1 || window.kind() == Window.Kind.ALL;
    double allowed = exact ? 1e-11 : error;
    require(Math.abs(sketch.count() - count) <= allowed * count, "count", sketch);
    require(sketch.hasNonFinite() == hasNonFinite(), "non-finite", sketch);
    if (hasNonFinite() || count < 2) {
      require(Double.isNaN(sketch.variance()), "variance", sketch);
      require(Double.isNaN(sketch.varianceLowerBound()), "lower bound", sketch);
      require(Double.isNaN(sketch.varianceUpperBound()), "upper bound", sketch);
    }
    if (hasNonFinite() || count == 0) {
      require(Double.isNaN(sketch.mean()), "mean", sketch);
      require(Double.isNaN(sketch.populationVariance()), "population variance", sketch);
      return;
    }
    double squares = squares();
    double population = squares / count;
    double meanError = allowed * Math.sqrt(population) + 4 * Math.ulp(mean());
    require(Math.abs(sketch.mean() - mean()) <= meanError, "mean", sketch);
    require(
        Math.abs(sketch.populationVariance() - population) <= allowed * population,
        "population variance",
        sketch);
    if (count > 1) {
      double sample = squares / (count - 1);
      double estimate = sketch.variance();
      require(Math.abs(estimate - sample) <= allowed * sample, "variance", sketch);
      require(sketch.varianceLowerBound() <= Math.min(sample, estimate), "lower bound", sketch);
      require(sketch.varianceUpperBound() >= Math.max(sample, estimate), "upper bound", sketch);
    }
  }

  private void require(boolean kept, String what, VarianceSketch sketch) {
    if (!kept) {
      throw new AssertionError(
          "wrong %s in %s, bounds %s and %s; truly count=%s, mean=%s, variance=%s"
              .formatted(
                  what,
                  sketch,
                  sketch.varianceLowerBound(),
                  sketch.varianceUpperBound(),
                  count(),
                  mean(),
                  squares() / (count() - 1)));
    }
  }
}

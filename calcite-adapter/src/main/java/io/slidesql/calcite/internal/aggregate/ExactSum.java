package io.slidesql.calcite.internal.aggregate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sum of doubles with no rounding error, so that a value can be taken out again without trace. It
 * is kept as parts that do not overlap, after Shewchuk's "Adaptive Precision Floating-Point
 * Arithmetic" (1997).
 */
final class ExactSum {
  // Huge values are summed apart and scaled down, so that no part can overflow.
  private static final double HUGE = 0x1p900;
  private static final double SCALE = 0x1p200;

  private final Parts ordinary = new Parts();
  private final Parts huge = new Parts();
  private long positiveInfinities;
  private long negativeInfinities;

  /** Adds a value if {@code sign} is 1, and takes it out if -1. */
  void add(double value, int sign) {
    if (Math.abs(value) < HUGE) {
      ordinary.add(sign * value);
    } else if (Double.isFinite(value)) {
      huge.add(sign * value / SCALE);
    } else {
      // NaN counts as both infinities, whose sum it is.
      positiveInfinities += value < 0 ? 0 : sign;
      negativeInfinities += value > 0 ? 0 : sign;
    }
  }

  boolean isFinite() {
    return positiveInfinities == 0 && negativeInfinities == 0;
  }

  /** Returns the sum of the finite values. */
  BigDecimal exact() {
    return huge.exact().multiply(new BigDecimal(SCALE)).add(ordinary.exact());
  }

  double dividedBy(long divisor) {
    if (!isFinite()) {
      return (positiveInfinities > 0 ? Double.POSITIVE_INFINITY : 0)
          + (negativeInfinities > 0 ? Double.NEGATIVE_INFINITY : 0);
    }
    return huge.sum() / divisor * SCALE + ordinary.sum() / divisor;
  }

  List<Object> save() {
    return List.of(ordinary.save(), huge.save(), positiveInfinities, negativeInfinities);
  }

  void restore(List<?> saved) {
    ordinary.restore((List<?>) saved.get(0));
    huge.restore((List<?>) saved.get(1));
    positiveInfinities = (Long) saved.get(2);
    negativeInfinities = (Long) saved.get(3);
  }

  /** Doubles of rising size whose bits do not overlap. */
  private static final class Parts {
    private static final double[] NONE = {};

    private double[] parts = NONE;
    private int size;

    void add(double value) {
      double carry = value;
      int kept = 0;
      for (int i = 0; i < size; i++) {
        double sum = carry + parts[i];
        double absorbed = sum - carry;
        double error = (carry - (sum - absorbed)) + (parts[i] - absorbed);
        if (error != 0) {
          parts[kept++] = error;
        }
        carry = sum;
      }
      size = kept;
      if (carry != 0) {
        append(carry);
      }
    }

    // From the largest part down, so that parts which cancel do so exactly.
    double sum() {
      double sum = 0;
      for (int i = size - 1; i >= 0; i--) {
        sum += parts[i];
      }
      return sum;
    }

    BigDecimal exact() {
      return Arrays.stream(parts, 0, size)
          .mapToObj(BigDecimal::new)
          .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    List<Double> save() {
      List<Double> saved = new ArrayList<>();
      Arrays.stream(parts, 0, size).forEach(saved::add);
      return saved;
    }

    void restore(List<?> saved) {
      saved.forEach(part -> append((Double) part));
    }

    private void append(double part) {
      if (size == parts.length) {
        parts = Arrays.copyOf(parts, 2 * size + 2);
      }
      parts[size++] = part;
    }
  }
}

package io.slidesql.frequency;

import java.util.Arrays;

/** Raises counts to the power p, with the same result on every JVM. */
final class Power {
  private static final int MOST_REMEMBERED = 1024;

  private final double p;

  /** The powers of the smallest counts, which are by far the commonest; 0 if not yet known. */
  private double[] remembered = {};

  Power(double p) {
    this.p = p;
  }

  /** Returns the power of a count's magnitude; that of 0 is 0 even if p is. */
  double of(long count) {
    double magnitude = Math.abs((double) count);
    if (p == 2) {
      return magnitude * magnitude;
    } else if (p == 1 || magnitude <= 1) {
      return magnitude;
    } else if (p == 0) {
      return 1;
    } else if (magnitude >= MOST_REMEMBERED) {
      return StrictMath.pow(magnitude, p);
    }
    int index = (int) magnitude;
    // Read once, since a checkpoint's thread and the task's may be saving the sketch together.
    double[] powers = remembered;
    if (index >= powers.length) {
      powers = Arrays.copyOf(powers, 2 * Integer.highestOneBit(index));
      remembered = powers;
    }
    if (powers[index] == 0) {
      powers[index] = StrictMath.pow(magnitude, p);
    }
    return powers[index];
  }
}

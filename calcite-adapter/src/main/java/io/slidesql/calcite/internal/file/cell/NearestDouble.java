package io.slidesql.calcite.internal.file.cell;

import java.math.BigInteger;

/**
 * Rounds a decimal to the nearest double, by Clinger's exact case and then the idea of Eisel and
 * Lemire: multiply by the leading bits of a power of ten, and give up if the lost bits could
 * matter.
 */
final class NearestDouble {
  private static final double[] EXACT_TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final int MAX_POWER = 64;

  // 10^p lies in [LEADING[i], LEADING[i] + 1) * 2^SCALE[i], where i = p + MAX_POWER.
  private static final long[] LEADING = new long[2 * MAX_POWER + 1];
  private static final int[] SCALE = new int[2 * MAX_POWER + 1];

  static {
    int headroom = 8 * MAX_POWER;
    for (int power = -MAX_POWER; power <= MAX_POWER; power++) {
      BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
      BigInteger scaled =
          power < 0 ? BigInteger.ONE.shiftLeft(headroom).divide(ten) : ten.shiftLeft(headroom);
      int dropped = scaled.bitLength() - 64;
      LEADING[power + MAX_POWER] = scaled.shiftRight(dropped).longValue();
      SCALE[power + MAX_POWER] = dropped - headroom;
    }
  }

  private NearestDouble() {}

  /** Returns an unsigned significand of so many digits times 10^power, or NaN if unsure. */
  static double of(long significand, int power, int digits) {
    if (digits <= 15 && Math.abs(power) < EXACT_TENS.length) {
      double exact = (double) significand;
      return power < 0 ? exact / EXACT_TENS[-power] : exact * EXACT_TENS[power];
    }
    if (significand == 0) {
      return 0;
    }
    if (Math.abs(power) > MAX_POWER) {
      return Double.NaN;
    }
    int shift = Long.numberOfLeadingZeros(significand);
    long normal = significand << shift;
    long ten = LEADING[power + MAX_POWER];
    long high = Math.multiplyHigh(normal, ten) + normal + ten; // Unsigned: both top bits are set.
    int spare = 10 + (int) (high >>> 63);
    long half = 1L << (spare - 1);
    long rest = high & (2 * half - 1);
    // The true product is less than one unit of `high` above this one.
    if (Long.compareUnsigned(half - rest, 2) < 0) {
      long low = normal * ten;
      if (rest == half ? low == 0 : Long.compareUnsigned(low + normal, low) < 0) {
        return Double.NaN;
      }
    }
    long mantissa = ((high >>> (spare - 1)) + 1) >>> 1;
    long exponent = SCALE[power + MAX_POWER] + 64L + spare - shift;
    // The mantissa's leading bit, and any carry from rounding, add to the exponent field.
    return Double.longBitsToDouble(((exponent + 1074) << 52) + mantissa);
  }
}

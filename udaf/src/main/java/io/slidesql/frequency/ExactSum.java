package io.slidesql.frequency;

import java.util.Arrays;

/**
 * A sum of doubles that are 0 or at least 1, from which a term can be taken out without a trace. In
 * floating point, a huge term would leave its rounding behind when it left the window.
 */
final class ExactSum {
  private static final int FRACTION_BITS = 52;
  private static final long DIGIT = 0xFFFF_FFFFL;

  /** Digits in base 2^32, the lowest worth 2^-52. A long has room, so none is ever carried. */
  private long[] digits = {};

  private long smallWholeTerms;
  private int infinities;

  /** Adds a term ({@code sign} 1), or takes out one that was added (-1). */
  void add(double term, int sign) {
    if (term < 0x1p32 && term == Math.rint(term)) {
      smallWholeTerms += sign * (long) term;
    } else if (term == Double.POSITIVE_INFINITY) {
      infinities += sign;
    } else {
      addDigits(term, sign);
    }
  }

  private void addDigits(double term, int sign) {
    int exponent = Math.getExponent(term);
    long significand =
        (Double.doubleToRawLongBits(term) & ((1L << FRACTION_BITS) - 1)) | (1L << FRACTION_BITS);
    int lowest = exponent / 32;
    int shift = exponent % 32;
    if (lowest + 3 > digits.length) {
      digits = Arrays.copyOf(digits, lowest + 3);
    }
    long upper = significand >>> (32 - shift);
    digits[lowest] += sign * ((significand << shift) & DIGIT);
    digits[lowest + 1] += sign * (upper & DIGIT);
    digits[lowest + 2] += sign * (upper >>> 32);
  }

  double value() {
    double sum = 0;
    double worth = 0x1p-52;
    for (long digit : digits) {
      sum += (double) digit * worth;
      worth *= 0x1p32;
    }
    return infinities > 0 ? Double.POSITIVE_INFINITY : sum + (double) smallWholeTerms;
  }

  void clear() {
    Arrays.fill(digits, 0);
    smallWholeTerms = 0;
    infinities = 0;
  }
}

package io.slidesql.calcite.internal.file.cell;

/** Scans a number as programs write it, such as {@code -12.5e3}, without allocating. */
final class PlainNumber {
  /** The most digits that always fit an unsigned long. */
  private static final int MAX_DIGITS = 19;

  private long significand;
  private int exponent;
  private int digits;
  private long sign;
  private boolean whole;
  private boolean overflowed;

  /** Returns 1 for a minus sign and else 0. Signs are often random, so it takes no branch. */
  static int minus(byte character) {
    return (((character & 0xFF) ^ '-') - 1) >>> 31;
  }

  static double signed(double magnitude, long minus) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(magnitude) | minus << 63);
  }

  /** Returns the position after the number at {@code start}, or -1 if there is none. */
  int scan(byte[] bytes, int start, int point) {
    int minus = minus(bytes[start]);
    int first = start + minus;
    sign = minus;
    significand = 0;
    exponent = 0;
    int at = appendDigits(bytes, first);
    digits = at - first;
    whole = true;
    if (bytes[at] == point) {
      int fraction = at + 1;
      at = appendDigits(bytes, fraction);
      digits += at - fraction;
      exponent = fraction - at;
      whole = false;
    }
    overflowed = digits > MAX_DIGITS && digits - zeros(bytes, first, at) > MAX_DIGITS;
    if (digits == 0) {
      return -1;
    }
    return (bytes[at] | 0x20) == 'e' ? scanExponent(bytes, at + 1) : at;
  }

  private int appendDigits(byte[] bytes, int from) {
    long value = significand;
    int at = from;
    int count;
    do {
      long word = Words.at(bytes, at);
      count = Words.leadingDigits(word);
      if (count > 0) {
        value = value * Words.TENS[count] + Words.digitsValue(word, count);
      }
      at += count;
    } while (count == 8 && bytes[at] >= '0');
    significand = value;
    return at;
  }

  private static int zeros(byte[] bytes, int from, int to) {
    int zeros = 0;
    for (int at = from; at < to && bytes[at] <= '0'; at++) {
      zeros += bytes[at] == '0' ? 1 : 0;
    }
    return zeros;
  }

  private int scanExponent(byte[] bytes, int from) {
    boolean negative = bytes[from] == '-';
    int first = negative || bytes[from] == '+' ? from + 1 : from;
    long word = Words.at(bytes, first);
    int count = Words.leadingDigits(word);
    if (count == 0 || count > 4) {
      return -1;
    }
    int power = (int) Words.digitsValue(word, count);
    exponent += negative ? -power : power;
    whole = false;
    return first + count;
  }

  /** Returns whether the number had neither a point nor an exponent. */
  boolean isWhole() {
    return whole;
  }

  /** Returns whether the number is whole, and too short to be a long identifier. */
  boolean isShortWhole() {
    return whole && digits <= 15;
  }

  /** Returns whether the number is whole and starts with a zero that its value would lose. */
  boolean hasLeadingZero(byte[] bytes, int start) {
    return whole && digits > 1 && bytes[start] == '0';
  }

  boolean fitsLong() {
    return whole && !overflowed && significand >= 0;
  }

  /** Returns the nearest double, or NaN in the rare case that needs more precision to tell. */
  double toDouble() {
    return overflowed ? Double.NaN : signed(NearestDouble.of(significand, exponent, digits), sign);
  }
}

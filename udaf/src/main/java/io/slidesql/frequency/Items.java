package io.slidesql.frequency;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.UUID;

/**
 * Turns an item into 64 bits by XXH3. Equal numbers give the same bits whatever their type. Stored
 * sketches hold these bits, so they never change.
 */
final class Items {
  private static final Hasher64 XXH3 = Hashing.xxh3_64();

  /** A decimal of at most this many digits is the only such one that its nearest double has. */
  private static final int DOUBLE_DIGITS = 15;

  private static final long WHOLE = 1;
  private static final long FRACTION = 2;
  private static final long LONG_DECIMAL = 3;
  private static final long TEXT = 4;
  private static final long BYTES = 5;
  private static final long BOOLEAN = 6;

  private Items() {}

  static long hash(long item, long seed) {
    return hash(WHOLE, item, seed);
  }

  static long hash(double item, long seed) {
    return item == Math.rint(item) && item >= -0x1p63 && item < 0x1p63
        ? hash((long) item, seed)
        : hash(FRACTION, Double.doubleToLongBits(item), seed);
  }

  static long hash(Object item, long seed) {
    if (item instanceof CharSequence text) {
      return hash(TEXT, XXH3.hashCharsToLong(text), seed);
    } else if (item instanceof Long
        || item instanceof Integer
        || item instanceof Short
        || item instanceof Byte) {
      return hash(((Number) item).longValue(), seed);
    } else if (item instanceof Double || item instanceof Float) {
      return hash(((Number) item).doubleValue(), seed);
    } else if (item instanceof BigDecimal decimal) {
      return hashDecimal(decimal.stripTrailingZeros(), seed);
    } else if (item instanceof Number) {
      return hash(new BigDecimal(item.toString()), seed);
    } else if (item instanceof byte[] bytes) {
      return hash(BYTES, XXH3.hashBytesToLong(bytes), seed);
    } else if (item instanceof Boolean truth) {
      return hash(BOOLEAN, truth ? 1 : 0, seed);
    } else if (item instanceof UUID || item instanceof Duration || item instanceof Character) {
      return hash(item.toString(), seed);
    }
    throw new IllegalArgumentException(
        "an item must be a number, text, bytes, a boolean, a UUID or a duration, but is a "
            + item.getClass().getName());
  }

  private static long hashDecimal(BigDecimal item, long seed) {
    if (item.scale() <= 0 && item.precision() - (long) item.scale() <= 19) {
      BigInteger whole = item.toBigInteger();
      if (whole.bitLength() < Long.SIZE) {
        return hash(whole.longValue(), seed);
      }
    }
    double nearest = item.doubleValue();
    boolean normal = Double.isFinite(nearest) && Math.abs(nearest) >= Double.MIN_NORMAL;
    return normal
            && (item.precision() <= DOUBLE_DIGITS || new BigDecimal(nearest).compareTo(item) == 0)
        ? hash(nearest, seed)
        : hash(LONG_DECIMAL, XXH3.hashCharsToLong(item.toString()), seed);
  }

  private static long hash(long kind, long bits, long seed) {
    return XXH3.hashLongLongLongToLong(kind, bits, seed);
  }
}

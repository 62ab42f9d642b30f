package io.slidesql.calcite.internal.file.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.LongStream;

/** Looks at eight bytes at a time. Arrays need {@link #SLACK} spare bytes after their content. */
public final class Words {
  public static final int SLACK = 64;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;
  private static final long HIGH_BITS = ~LOW_BITS;

  static final long[] TENS = LongStream.iterate(1, ten -> 10 * ten).limit(19).toArray();

  private Words() {}

  /** Returns eight bytes, the first one lowest. */
  public static long at(byte[] bytes, int position) {
    return (long) LONGS.get(bytes, position);
  }

  /** Returns a word of eight copies of an ASCII character. */
  public static long repeat(int character) {
    return character * ONES;
  }

  /** Returns the high bit of each byte that is the same in both words. */
  public static long matches(long word, long pattern) {
    long difference = word ^ pattern;
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  /** Does the work of {@link #matches} in fewer steps, but may mark bytes after the first match. */
  public static long firstMatch(long word, long pattern) {
    long difference = word ^ pattern;
    return (difference - ONES) & ~difference & HIGH_BITS;
  }

  /** Returns the index of the first byte that has a bit set, or 8. */
  public static int first(long marks) {
    return Long.numberOfTrailingZeros(marks) >>> 3;
  }

  /** Returns the position of the first {@code character} in a range, or {@code to}. */
  public static int find(byte[] bytes, int from, int to, char character) {
    long pattern = repeat(character);
    for (int at = from; at < to; at += 8) {
      long marks = firstMatch(at(bytes, at), pattern);
      if (marks != 0) {
        return Math.min(to, at + first(marks));
      }
    }
    return to;
  }

  /**
   * Returns false only if the first {@code length} bytes lack an ASCII character; fast for ASCII.
   */
  private static boolean mayContain(byte[] bytes, int length, char character) {
    long pattern = repeat(character);
    long borrows = 0;
    for (int at = 0; at < length; at += 16) {
      borrows |= ((at(bytes, at) ^ pattern) - ONES) | ((at(bytes, at + 8) ^ pattern) - ONES);
    }
    return (borrows & HIGH_BITS) != 0;
  }

  /** Returns whether the first {@code length} bytes hold an ASCII character. */
  public static boolean contains(byte[] bytes, int length, char character) {
    return mayContain(bytes, length, character) && find(bytes, 0, length, character) < length;
  }

  /** Returns a bit for each of 64 bytes, set if the byte is one of two ASCII characters. */
  public static long findEither(byte[] bytes, int from, char one, char other) {
    long ones = repeat(one);
    long others = repeat(other);
    long bits = 0;
    for (int i = 0; i < 64; i += 8) {
      long word = at(bytes, from + i);
      long low = word & LOW_BITS;
      long marks = ~((((low ^ ones) + LOW_BITS) & ((low ^ others) + LOW_BITS)) | word) & HIGH_BITS;
      // The product gathers the eight marks in its top byte.
      bits = (bits >>> 8) | ((marks * 0x0002040810204081L) & (0xFFL << 56));
    }
    return bits;
  }

  /** Returns whether a range is all ASCII. */
  public static boolean isAscii(byte[] bytes, int from, int to) {
    long seen = 0;
    int at = from;
    for (; at + 8 <= to; at += 8) {
      seen |= at(bytes, at);
    }
    for (; at < to; at++) {
      seen |= bytes[at];
    }
    return (seen & HIGH_BITS) == 0;
  }

  /** Returns the number that 0 to 19 digits spell; negative if it is too large or is none. */
  static long number(byte[] bytes, int from, int count) {
    if (count <= 8) {
      return shortNumber(at(bytes, from), count);
    }
    long first = shortNumber(at(bytes, from), 8);
    int more = Math.min(8, count - 8);
    long second = shortNumber(at(bytes, from + 8), more);
    long third = shortNumber(at(bytes, from + 16), count - 8 - more);
    long value = (first * TENS[more] + second) * TENS[count - 8 - more] + third;
    return value | ((first | second | third) >> 63);
  }

  private static long shortNumber(long word, int count) {
    long digits = (word ^ repeat('0')) << (32 - 4 * count) << (32 - 4 * count);
    long strays = ((digits + repeat(0x76)) | digits) & HIGH_BITS;
    return strays == 0 ? eightDigits(digits) : -1;
  }

  /** Returns how many digits the word starts with. */
  static int leadingDigits(long word) {
    long values = word ^ repeat('0');
    return first(((values + repeat(0x76)) | values) & HIGH_BITS);
  }

  /** Returns the number that the word's first {@code count} digits spell, for 1 to 8 digits. */
  static long digitsValue(long word, int count) {
    return eightDigits((word ^ repeat('0')) << (-8 * count));
  }

  private static long eightDigits(long digits) {
    // Each product adds a group, times its weight, to the group after it.
    long pairs = ((digits * ((10 << 8) + 1)) >>> 8) & 0x00FF00FF00FF00FFL;
    long fours = ((pairs * ((100 << 16) + 1)) >>> 16) & 0x0000FFFF0000FFFFL;
    return (fours * ((10_000L << 32) + 1)) >>> 32;
  }
}

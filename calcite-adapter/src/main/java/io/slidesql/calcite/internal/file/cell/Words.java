package io.slidesql.calcite.internal.file.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at a time. Arrays need {@link #SLACK} spare bytes after their content. */
public final class Words {
  public static final int SLACK = 32;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7F * ONES;
  private static final long HIGH_BITS = ~LOW_BITS;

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
  public static boolean mayContain(byte[] bytes, int length, char character) {
    long pattern = repeat(character);
    long borrows = 0;
    for (int at = 0; at < length; at += 16) {
      borrows |= ((at(bytes, at) ^ pattern) - ONES) | ((at(bytes, at + 8) ^ pattern) - ONES);
    }
    return (borrows & HIGH_BITS) != 0;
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

  /** Returns how many digits the word starts with. */
  static int leadingDigits(long word) {
    long values = word ^ repeat('0');
    return first(((values + repeat(0x76)) | values) & HIGH_BITS);
  }

  /** Returns the number that the word's first {@code count} digits spell, for 1 to 8 digits. */
  static long digitsValue(long word, int count) {
    // Each product adds a group, times its weight, to the group after it.
    long digits = (word ^ repeat('0')) << (-8 * count);
    long pairs = ((digits * ((10 << 8) + 1)) >>> 8) & 0x00FF00FF00FF00FFL;
    long fours = ((pairs * ((100 << 16) + 1)) >>> 16) & 0x0000FFFF0000FFFFL;
    return (fours * ((10_000L << 32) + 1)) >>> 32;
  }
}

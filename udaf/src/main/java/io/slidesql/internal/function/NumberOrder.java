package io.slidesql.internal.function;

/** Gives doubles ranks in the same order, so that a number can order rows as a time does. */
public final class NumberOrder {
  private NumberOrder() {}

  public static long rank(double number) {
    return flipNegative(Double.doubleToLongBits(number + 0.0));
  }

  /** Returns the number that has this rank, for a message. */
  public static String describe(long rank) {
    return Double.toString(Double.longBitsToDouble(flipNegative(rank))).replaceAll("\\.0$", "");
  }

  private static long flipNegative(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}

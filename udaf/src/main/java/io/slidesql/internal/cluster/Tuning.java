package io.slidesql.internal.cluster;

/**
 * The options that belong to single methods. Each is 0 where the user left it to the method.
 *
 * @param tau trades memory for cost in Babcock et al.'s methods
 * @param delta the step between cost guesses in Borassi et al.'s method
 * @param block the rows in a block of Gayen and Vinodchandran's method
 */
public record Tuning(double tau, double delta, int block) {
  public static final Tuning DEFAULT = new Tuning(0, 0, 0);

  public Tuning {
    check(tau >= 0 && tau < 0.5, "tau must be more than 0 and less than 0.5", tau);
    check(delta == 0 || (delta >= 0.01 && delta <= 10), "delta must be from 0.01 to 10", delta);
    check(block >= 0, "block must be at least 1", block);
  }

  private static void check(boolean sound, String rule, Number given) {
    if (!sound) {
      throw new IllegalArgumentException(rule + ", but is " + given);
    }
  }
}

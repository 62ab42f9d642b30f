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
}

package io.slidesql.internal.cluster;

import io.slidesql.sketch.Window;

/** What a clustering sketch is asked for. */
public record Problem(
    Objective objective, int k, Space space, Window window, long seed, Tuning tuning) {
  public static final int MAX_K = 10_000;
  public static final int MAX_DIMENSIONS = 65_536;

  public Problem {
    checkK(k);
  }

  /** Returns {@code k} if it is a number of centres that may be asked for. */
  public static int checkK(long k) {
    if (k < 1 || k > MAX_K) {
      throw new IllegalArgumentException(
          "k must be at %s, but is %s".formatted(k < 1 ? "least 1" : "most " + MAX_K, k));
    }
    return (int) k;
  }
}

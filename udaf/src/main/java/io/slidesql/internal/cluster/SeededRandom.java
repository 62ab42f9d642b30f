package io.slidesql.internal.cluster;

/**
 * The SplitMix64 generator. Unlike the JDK's, its state can be saved: {@code new
 * SeededRandom(random.state())} goes on to the same numbers.
 */
public final class SeededRandom {
  private long state;

  public SeededRandom(long state) {
    this.state = state;
  }

  public long state() {
    return state;
  }

  long nextLong() {
    state += 0x9E3779B97F4A7C15L;
    long mixed = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 31);
  }

  /** Returns a number that is at least 0 and less than 1. */
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  /** Returns a number that is at least 0 and less than {@code bound}. */
  public int nextInt(int bound) {
    return (int) (((nextLong() >>> 32) * bound) >>> 32);
  }

  /** Picks an index in proportion to its share, given that the shares sum to a positive total. */
  public int pick(double[] shares, int from, int to, double total) {
    double rest = nextDouble() * total;
    int picked = from;
    for (int i = from; i < to && rest >= 0; i++) {
      if (shares[i] > 0) {
        picked = i;
        rest -= shares[i];
      }
    }
    return picked;
  }
}

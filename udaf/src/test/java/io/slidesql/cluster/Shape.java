package io.slidesql.cluster;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded streams of points, of the kinds that trouble a sliding-window summary. */
enum Shape {
  BLOBS,
  /** Clusters that come and go. */
  SHIFTING,
  DRIFTING,
  /** Rare points, far out. */
  OUTLIERS,
  /** The spread falls a millionfold, so old rows cost far more than new ones. */
  FADING,
  GROWING,
  /** Noise between long constant runs. */
  RUNS,
  /** Few distinct points, of very unequal weight. */
  REPEATS;

  List<double[]> stream(int rows, int dimensions, long seed) {
    Random random = new Random(seed);
    double[][] blobs = new double[64][];
    for (int b = 0; b < blobs.length; b++) {
      blobs[b] = random.doubles(dimensions, -20, 20).toArray();
    }
    return IntStream.range(0, rows)
        .mapToObj(row -> point((double) row / rows, blobs, random))
        .toList();
  }

  private double[] point(double progress, double[][] blobs, Random random) {
    int blob =
        switch (this) {
          case SHIFTING -> (int) (progress * 20) + random.nextInt(3);
          case RUNS -> (int) (progress * 14);
          case REPEATS -> Long.numberOfTrailingZeros(random.nextLong() | 1L << 40);
          default -> random.nextInt(5);
        };
    double spread =
        switch (this) {
          case OUTLIERS -> random.nextInt(3000) == 0 ? 1e4 : 1;
          case RUNS -> blob % 2;
          case REPEATS -> 0;
          default -> 1;
        };
    double scale =
        switch (this) {
          case FADING -> StrictMath.pow(1e-6, progress);
          case GROWING -> StrictMath.pow(1e6, progress);
          default -> 1;
        };
    double[] point = new double[blobs[0].length];
    for (int d = 0; d < point.length; d++) {
      double drift = this == DRIFTING ? 100 * progress : 0;
      point[d] = scale * (blobs[blob][d] + spread * random.nextGaussian() + drift);
    }
    return point;
  }
}

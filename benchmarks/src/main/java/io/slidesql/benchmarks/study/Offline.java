package io.slidesql.benchmarks.study;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.solve.Solver;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.DoublePoint;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Ways to find centres for a window that is at hand. */
final class Offline {
  private static final int MOST_ITERATIONS = 100;

  private Offline() {}

  /** Draws a sample without replacement, and gives it to the solver that the sketches use. */
  static double[][] bySample(double[][] window, int size, Objective objective, int k, long seed) {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(seed));
    Points sample = new Points(window[0].length, size);
    for (int row : random.nextPermutation(window.length, Math.min(size, window.length))) {
      sample.add(window[row], 1, row);
    }
    Solver solver = new Solver(objective, Space.of(Geometry.EUCLIDEAN), new SeededRandom(seed));
    Points centers = solver.solve(sample, k).centers();
    return IntStream.range(0, centers.size()).mapToObj(centers::get).toArray(double[][]::new);
  }

  /** Runs commons-math3 once: k-means++ seeding, then Lloyd's steps until nothing moves. */
  static double[][] byCommonsMath(double[][] window, int k, long seed) {
    return new KMeansPlusPlusClusterer<DoublePoint>(
            k, MOST_ITERATIONS, new EuclideanDistance(), new Well19937c(seed))
        .cluster(Arrays.stream(window).map(DoublePoint::new).toList()).stream()
            .map(cluster -> cluster.getCenter().getPoint())
            .toArray(double[][]::new);
  }
}

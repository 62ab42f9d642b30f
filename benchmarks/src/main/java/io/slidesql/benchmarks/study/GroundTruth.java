package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.window.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/** Scores how well each method recovers the labelled clusters of the S-sets. */
final class GroundTruth {
  private static final List<String> SETS = List.of("s1", "s2", "s3", "s4");
  private static final int K = 15;
  private static final int WINDOW = 4000;
  private static final int SHUFFLES = 5;

  private GroundTruth() {}

  static void print(Path data, List<Method> methods) throws IOException {
    Map<String, double[]> scores = new LinkedHashMap<>();
    for (int set = 0; set < SETS.size(); set++) {
      double[][] labelled = DataSet.read(DataSet.find(data, SETS.get(set) + ".csv"), 3);
      for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
        Collections.shuffle(Arrays.asList(labelled), new Random(shuffle));
        for (Map.Entry<String, Double> score : score(labelled, methods, shuffle).entrySet()) {
          scores.computeIfAbsent(score.getKey(), name -> new double[SETS.size()])[set] +=
              score.getValue() / SHUFFLES;
        }
      }
    }
    Markdown.title("V-measure");
    Markdown.header(1, Stream.concat(Stream.of("method"), SETS.stream()).toList());
    scores.forEach(
        (name, row) -> {
          Stream<String> cells = Arrays.stream(row).mapToObj(v -> Markdown.format("%.3f", v));
          Markdown.row(Stream.concat(Stream.of(name), cells).toList());
        });
  }

  private static Map<String, Double> score(double[][] labelled, List<Method> methods, long seed) {
    double[][] rows =
        DataSet.standardise(
            Arrays.stream(labelled).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new));
    double[][] window = Arrays.copyOfRange(rows, rows.length - WINDOW, rows.length);
    int[] labels =
        Arrays.stream(labelled)
            .skip(rows.length - WINDOW)
            .mapToInt(row -> (int) row[2] - 1)
            .toArray();
    Map<String, Double> scores = new LinkedHashMap<>();
    for (Method method : methods) {
      Objective objective = method.serves(Objective.KMEANS) ? Objective.KMEANS : Objective.KMEDIAN;
      Meter meter = new Meter(method, objective, K, WINDOW);
      meter.feed(row -> rows[row], rows.length);
      scores.put(method.sqlName(), vMeasure(window, labels, meter.centers()));
      if (method == Method.BORASSI) {
        double[][] centers =
            Offline.bySample(window, (int) meter.usage().points(), objective, K, seed);
        scores.put(Contender.SAMPLE_BORASSI.label(), vMeasure(window, labels, centers));
      }
    }
    scores.put(
        Contender.COMMONS_MATH.label(),
        vMeasure(window, labels, Offline.byCommonsMath(window, K, seed)));
    return scores;
  }

  /** The harmonic mean of homogeneity and completeness, which is 2 I(C; K) / (H(C) + H(K)). */
  private static double vMeasure(double[][] window, int[] labels, double[][] centers) {
    int[] byLabel = new int[K];
    int[] byCenter = new int[centers.length];
    int[] byBoth = new int[K * centers.length];
    for (int row = 0; row < window.length; row++) {
      int center = nearest(window[row], centers);
      byLabel[labels[row]]++;
      byCenter[center]++;
      byBoth[K * center + labels[row]]++;
    }
    double apart = entropy(byLabel) + entropy(byCenter);
    return 2 * (apart - entropy(byBoth)) / apart;
  }

  private static int nearest(double[] point, double[][] centers) {
    return IntStream.range(0, centers.length)
        .boxed()
        .min(Comparator.comparingDouble(c -> MathArrays.distance(point, centers[c])))
        .orElseThrow();
  }

  private static double entropy(int[] counts) {
    double total = Arrays.stream(counts).sum();
    return Arrays.stream(counts)
        .filter(n -> n > 0)
        .mapToDouble(n -> n / total * Math.log(total / n))
        .sum();
  }
}

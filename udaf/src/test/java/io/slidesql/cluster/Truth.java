package io.slidesql.cluster;

import io.slidesql.sketch.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** Exact answers for each objective, which share no code with the sketches. */
enum Truth {
  KMEDIAN,
  KMEANS,
  KCENTER;

  ClusterSketch.Builder builder(int k, Window window) {
    return switch (this) {
      case KMEDIAN -> ClusterSketch.kMedian(k, window);
      case KMEANS -> ClusterSketch.kMeans(k, window);
      case KCENTER -> ClusterSketch.kCenter(k, window);
    };
  }

  static double euclidean(double[] a, double[] b) {
    double sum = 0;
    for (int d = 0; d < a.length; d++) {
      sum += (a[d] - b[d]) * (a[d] - b[d]);
    }
    return Math.sqrt(sum);
  }

  static List<double[]> centers(ClusterModel model) {
    return model.centers().stream().map(ClusterModel.Center::coordinates).toList();
  }

  double cost(List<double[]> points, ClusterModel model) {
    return cost(points, centers(model), Truth::euclidean);
  }

  double cost(
      List<double[]> points,
      List<double[]> centers,
      ToDoubleBiFunction<double[], double[]> metric) {
    double total = 0;
    for (double[] point : points) {
      double least = Double.POSITIVE_INFINITY;
      for (double[] center : centers) {
        least = Math.min(least, metric.applyAsDouble(point, center));
      }
      total = combine(total, this == KMEANS ? least * least : least);
    }
    return total;
  }

  /** Returns the least cost of any k of the points as centres, by trying all. */
  double bestMedoids(List<double[]> points, int k, ToDoubleBiFunction<double[], double[]> metric) {
    return bestMedoids(points, k, metric, new ArrayList<>(), 0);
  }

  /** Returns the least cost of one-dimensional points, by trying every way to cut them. */
  double bestOnLine(List<double[]> points, int k) {
    double[] xs = points.stream().mapToDouble(point -> point[0]).sorted().toArray();
    double[][] runs = new double[xs.length][xs.length + 1];
    for (int from = 0; from < xs.length; from++) {
      for (int to = from + 1; to <= xs.length; to++) {
        runs[from][to] = runCost(xs, from, to);
      }
    }
    double[] best = runs[0].clone();
    for (int more = 1; more < k; more++) {
      for (int to = xs.length; to > 0; to--) {
        for (int from = 1; from < to; from++) {
          best[to] = Math.min(best[to], combine(best[from], runs[from][to]));
        }
      }
    }
    return best[xs.length];
  }

  /** Returns the best cost of seeding farthest first from a few starts, each then refined. */
  double offline(List<double[]> points, int k) {
    double best = Double.POSITIVE_INFINITY;
    for (int start = 0; start < (this == KCENTER ? 1 : 3); start++) {
      List<double[]> centers = new ArrayList<>();
      centers.add(points.get(points.size() * start / 3));
      while (centers.size() < k) {
        centers.add(farthest(points, centers));
      }
      for (int step = 0; step < 8 && this != KCENTER; step++) {
        step(points, centers);
      }
      best = Math.min(best, cost(points, centers, Truth::euclidean));
    }
    return best;
  }

  private void step(List<double[]> points, List<double[]> centers) {
    double[][] sums = new double[centers.size()][points.get(0).length];
    double[] pulls = new double[centers.size()];
    for (double[] point : points) {
      int c = nearest(point, centers);
      double distance = euclidean(point, centers.get(c));
      double pull = this == KMEANS ? 1 : distance == 0 ? 0 : 1 / distance;
      pulls[c] += pull;
      for (int d = 0; d < point.length; d++) {
        sums[c][d] += pull * point[d];
      }
    }
    for (int c = 0; c < pulls.length; c++) {
      double pull = pulls[c];
      if (pull > 0) {
        centers.set(c, Arrays.stream(sums[c]).map(sum -> sum / pull).toArray());
      }
    }
  }

  private static int nearest(double[] point, List<double[]> centers) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 0; c < centers.size(); c++) {
      double distance = euclidean(point, centers.get(c));
      nearest = distance < least ? c : nearest;
      least = Math.min(least, distance);
    }
    return nearest;
  }

  private static double[] farthest(List<double[]> points, List<double[]> centers) {
    double[] farthest = points.get(0);
    double most = 0;
    for (double[] point : points) {
      double distance = euclidean(point, centers.get(nearest(point, centers)));
      farthest = distance > most ? point : farthest;
      most = Math.max(most, distance);
    }
    return farthest;
  }

  private double bestMedoids(
      List<double[]> points,
      int k,
      ToDoubleBiFunction<double[], double[]> metric,
      List<double[]> chosen,
      int next) {
    if (chosen.size() == k) {
      return cost(points, chosen, metric);
    }
    double best = Double.POSITIVE_INFINITY;
    for (int i = next; i < points.size(); i++) {
      chosen.add(points.get(i));
      best = Math.min(best, bestMedoids(points, k, metric, chosen, i + 1));
      chosen.remove(chosen.size() - 1);
    }
    return best;
  }

  private double runCost(double[] sorted, int from, int to) {
    if (this == KCENTER) {
      return (sorted[to - 1] - sorted[from]) / 2;
    }
    double middle = sorted[(from + to) / 2];
    double shift = 0;
    for (int i = from; i < to && this == KMEANS; i++) {
      shift += (sorted[i] - middle) / (to - from);
    }
    double cost = 0;
    for (int i = from; i < to; i++) {
      double gap = Math.abs(sorted[i] - middle - shift);
      cost += this == KMEANS ? gap * gap : gap;
    }
    return cost;
  }

  private double combine(double first, double second) {
    return this == KCENTER ? Math.max(first, second) : first + second;
  }
}

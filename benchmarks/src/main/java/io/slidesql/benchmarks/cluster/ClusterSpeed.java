package io.slidesql.benchmarks.cluster;

import com.sun.management.ThreadMXBean;
import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.benchmarks.common.ThreadTime;
import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.internal.cluster.window.Method;
import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.ScalarDefinition;
import io.slidesql.internal.function.Signature;
import io.slidesql.sketch.Window;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The default method's work for each point: distances, and time through the catalogue. */
@Command(
    name = "cluster-speed",
    showDefaultValues = true,
    description = "Times the default clustering beside a plain scan of k centres.")
public final class ClusterSpeed implements Callable<Integer> {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Parameters(paramLabel = "DATA", description = "The folder that holds covertype.csv.gz.")
  private Path folder = Path.of("");

  @Option(names = "--rounds", description = "The fastest of this many passes counts.")
  private int rounds = 3;

  @Option(names = "--functions", split = ",")
  private List<String> functions = List.of("WINDOW_KMEDIAN", "WINDOW_KMEANS", "WINDOW_KCENTER");

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Workload(String name, double[][] rows, int k, int window) {}

  /** The fastest pass so far and what the last allocated, for each row. */
  private static final class Best {
    double nanos = Double.POSITIVE_INFINITY;
    double bytes;

    void time(Workload load, DoubleSupplier pass) {
      long allocated = THREADS.getCurrentThreadAllocatedBytes();
      long started = ThreadTime.nanos();
      if (!(pass.getAsDouble() > 0)) {
        throw new IllegalStateException("a pass over " + load.name() + " gave no result");
      }
      nanos = Math.min(nanos, (double) (ThreadTime.nanos() - started) / load.rows().length);
      bytes = (double) (THREADS.getCurrentThreadAllocatedBytes() - allocated) / load.rows().length;
    }
  }

  @Override
  public Integer call() throws IOException {
    double[][] rows = DataSet.COVERTYPE.load(folder);
    double[][] elevations =
        Arrays.stream(rows).map(row -> new double[] {row[0]}).toArray(double[][]::new);
    Markdown.header(
        2,
        "points",
        "function",
        "k",
        "window",
        "scan, ns",
        "add, ns",
        "add / scan",
        "add, bytes allocated",
        "add and score, ns",
        "score / add");
    printTimes(new Workload("COVERTYPE", rows, 20, BorassiTable.WINDOW));
    printTimes(new Workload("its first column", elevations, 3, BorassiTable.WINDOW));
    printTimes(new Workload("its first column", elevations, 3, 336));
    printDistances(rows);
    return 0;
  }

  private void printTimes(Workload load) {
    for (String function : functions) {
      Best scan = new Best();
      Best add = new Best();
      Best score = new Best();
      for (int round = 0; round < rounds; round++) {
        scan.time(load, () -> scan(load));
        add.time(load, () -> add(function, load));
        score.time(load, () -> addAndScore(function, load));
      }
      Markdown.row(
          "%s | `%s` | %d | %,d | %,.0f | %,.0f | %.1f | %.1f | %,.0f | %.1f",
          load.name(),
          function,
          load.k(),
          load.window(),
          scan.nanos,
          add.nanos,
          add.nanos / scan.nanos,
          add.bytes,
          score.nanos,
          score.nanos / add.nanos);
    }
  }

  private static void printDistances(double[][] rows) {
    Markdown.header(0, "k", "distances for each point", "Borassi et al.", "share");
    for (BorassiTable paper : BorassiTable.LINES) {
      LongAdder distances = new LongAdder();
      Space space = Space.of(Geometry.EUCLIDEAN).countingInto(distances);
      Window window = Window.rows(BorassiTable.WINDOW);
      Clusterer sketch =
          new Clusterer(
              new Problem(Objective.KMEANS, paper.k(), space, window, 0, Tuning.DEFAULT),
              Method.AUTO);
      for (double[] row : rows) {
        sketch.add(0, row);
      }
      double own = distances.doubleValue() / rows.length;
      Markdown.row(
          "%d | %,.0f | %,.0f | 1/%.0f",
          paper.k(), own, paper.distances(), paper.distances() / own);
    }
  }

  private static double scan(Workload load) {
    double[][] centers = Arrays.copyOf(load.rows(), load.k());
    double sum = 0;
    for (double[] row : load.rows()) {
      sum += leastSquare(row, centers);
    }
    return sum;
  }

  private static double leastSquare(double[] row, double[][] centers) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] center : centers) {
      double square = 0;
      for (int d = 0; d < row.length; d++) {
        square += (row[d] - center[d]) * (row[d] - center[d]);
      }
      least = Math.min(least, square);
    }
    return least;
  }

  private static double add(String function, Workload load) {
    Aggregation state = start(function, load);
    for (double[] row : load.rows()) {
      state.add(0, row);
    }
    return (double) state.sizeInBytes();
  }

  private static double addAndScore(String function, Workload load) {
    Aggregation state = start(function, load);
    ScalarDefinition distance = Catalogue.scalar("CLUSTER_DISTANCE");
    double sum = 0;
    for (double[] row : load.rows()) {
      state.add(0, row);
      Object score = distance.apply(new @Nullable Object[] {state.result(), row});
      sum += (Double) Objects.requireNonNull(score);
    }
    return sum;
  }

  private static Aggregation start(String function, Workload load) {
    return Signature.of(
            Catalogue.aggregate(function),
            List.of(ArgumentType.NUMBER_ARRAY, ArgumentType.NUMBER, ArgumentType.NUMBER))
        .bind(position -> position == 1 ? load.k() : load.window())
        .create();
  }
}

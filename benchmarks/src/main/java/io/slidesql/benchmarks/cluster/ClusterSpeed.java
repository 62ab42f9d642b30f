package io.slidesql.benchmarks.cluster;

import com.sun.management.ThreadMXBean;
import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.ScalarDefinition;
import io.slidesql.internal.function.Signature;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a Markdown table of the default method's time for each point, through the catalogue. */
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

  private record Timing(double nanos, double bytes) {}

  @Override
  public Integer call() throws IOException {
    double[][] rows = DataSet.COVERTYPE.load(folder);
    double[][] elevations =
        Arrays.stream(rows).map(row -> new double[] {row[0]}).toArray(double[][]::new);
    System.out.println(
        "| points | k | window | function | scan, ns | add, ns | add / scan | add, bytes allocated"
            + " | add and score, ns | score / add |");
    System.out.println("| --- | ---: | ---: | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    report(new Workload("COVERTYPE", rows, 20, 40_000));
    report(new Workload("its first column", elevations, 3, 40_000));
    report(new Workload("its first column", elevations, 3, 336));
    return 0;
  }

  private void report(Workload load) {
    Timing scan = time(load, () -> scan(load));
    for (String function : functions) {
      Timing add = time(load, () -> add(function, load));
      Timing score = time(load, () -> addAndScore(function, load));
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %,d | %s | %,.0f | %,.0f | %.1f | %.1f | %,.0f | %.1f |%n",
          load.name(),
          load.k(),
          load.window(),
          function,
          scan.nanos(),
          add.nanos(),
          add.nanos() / scan.nanos(),
          add.bytes(),
          score.nanos(),
          score.nanos() / add.nanos());
    }
  }

  private Timing time(Workload load, DoubleSupplier pass) {
    double nanos = Double.POSITIVE_INFINITY;
    double bytes = 0;
    for (int round = 0; round < rounds; round++) {
      long allocated = THREADS.getCurrentThreadAllocatedBytes();
      long started = THREADS.getCurrentThreadCpuTime();
      if (!(pass.getAsDouble() > 0)) {
        throw new IllegalStateException("a pass over " + load.name() + " gave no result");
      }
      nanos = Math.min(nanos, (double) (THREADS.getCurrentThreadCpuTime() - started));
      bytes = (double) (THREADS.getCurrentThreadAllocatedBytes() - allocated);
    }
    return new Timing(nanos / load.rows().length, bytes / load.rows().length);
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

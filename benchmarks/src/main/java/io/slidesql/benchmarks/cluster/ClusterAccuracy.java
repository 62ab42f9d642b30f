package io.slidesql.benchmarks.cluster;

import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.model.Center;
import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.internal.cluster.window.Method;
import io.slidesql.sketch.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a Markdown table of the default method's cost and size. */
@Command(
    name = "cluster-accuracy",
    showDefaultValues = true,
    description = "Compares the default clustering with offline solves of the whole window.")
public final class ClusterAccuracy implements Callable<Integer> {
  @Parameters(paramLabel = "DATA", description = "The folder that holds shuttle.csv.gz and so on.")
  private Path folder = Path.of("");

  @Option(names = "--data-sets", split = ",")
  private List<DataSet> dataSets = List.of(DataSet.values());

  @Option(names = "--objectives", split = ",")
  private List<Objective> objectives = List.of(Objective.values());

  @Option(names = "-k", split = ",")
  private List<Integer> ks = List.of(10, 20, 40);

  @Option(names = "--window")
  private int window = 40_000;

  @Option(names = "--queries")
  private int queries = 20;

  @Option(names = "--seed")
  private long seed;

  @Option(names = "--over", description = "Asks for a model on every row, as OVER does.")
  private boolean over;

  @Mixin private Baseline baseline = new Baseline();

  @Override
  public Integer call() throws IOException {
    Markdown.header(
        2, "data", "objective", "k", "mean cost", "worst cost", "estimate", "most stored");
    for (DataSet dataSet : dataSets) {
      double[][] rows = dataSet.load(folder);
      for (Objective objective : objectives) {
        for (int k : ks) {
          study(dataSet, rows, objective, k);
        }
      }
    }
    return 0;
  }

  private void study(DataSet dataSet, double[][] rows, Objective objective, int k)
      throws IOException {
    Space space = Space.of(Geometry.EUCLIDEAN);
    Problem problem = new Problem(objective, k, space, Window.rows(window), seed, Tuning.DEFAULT);
    Clusterer sketch = new Clusterer(problem, Method.AUTO);
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    DoubleSummaryStatistics estimates = new DoubleSummaryStatistics();
    int mostStored = 0;
    int fed = 0;
    for (int end : DataSet.queryEnds(rows.length, window, queries)) {
      for (; fed < end; fed++) {
        sketch.add(0, rows[fed]);
        mostStored = Math.max(mostStored, sketch.stored());
        if (over) {
          sketch.recentModel();
        }
      }
      Model model = Objects.requireNonNull(over ? sketch.recentModel() : sketch.model());
      double[][] centers =
          model.centers().stream().map(Center::coordinates).toArray(double[][]::new);
      double cost = new WholeWindow(rows, end, window).cost(objective, centers);
      ratios.accept(
          cost / baseline.costs(dataSet.name(), rows, end, window, objective, k).strong());
      estimates.accept(model.cost() / cost);
    }
    Markdown.row(
        "%s | %s | %d | %.3f | %.3f | %.2f | %.1f%%",
        dataSet,
        objective.sqlName(),
        k,
        ratios.getAverage(),
        ratios.getMax(),
        estimates.getAverage(),
        100.0 * mostStored / window);
  }
}

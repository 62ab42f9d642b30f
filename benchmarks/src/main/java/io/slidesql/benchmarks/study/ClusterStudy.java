package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.cluster.Baseline;
import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.window.Method;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the Markdown tables of docs/study.md and draws its plot. */
@Command(
    name = "cluster-study",
    showDefaultValues = true,
    description = "Compares every clustering method in cost, memory and time.")
public final class ClusterStudy implements Callable<Integer> {
  enum Part {
    /** Runs Borassi et al.'s experiments, and keeps each run's figures in the output folder. */
    COST,
    /** Tabulates and plots all the runs that the output folder holds. */
    REPORT,
    VMEASURE,
    MEMORY,
    RANGE
  }

  @Parameters(paramLabel = "DATA", description = "The folder that holds shuttle.csv.gz and so on.")
  private Path data = Path.of("");

  @Option(names = "--out", paramLabel = "DIR", description = "Where runs.csv and the plot go.")
  private Path out = Path.of("target", "cluster-study");

  @Option(names = "--parts", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Part> parts = List.of(Part.values());

  @Option(names = "--methods", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Contender> contenders = List.of(Contender.values());

  @Option(names = "--data-sets", split = ",", description = "For the COST part.")
  private List<DataSet> dataSets = List.of(DataSet.values());

  @Option(names = "--objectives", split = ",", description = "For the COST part.")
  private List<Objective> objectives = List.of(Objective.values());

  @Option(names = "-k", split = ",", description = "For the COST part.")
  private List<Integer> ks = List.of(10, 20, 40);

  @Mixin private Baseline baseline = new Baseline();

  @Override
  public Integer call() throws IOException {
    List<Method> methods =
        contenders.stream().map(Contender::method).filter(Objects::nonNull).toList();
    Runs runs = Runs.open(out.resolve("runs.csv"));
    for (Part part : parts) {
      switch (part) {
        case COST -> measureCosts(runs);
        case REPORT -> {
          CostTables.print(runs);
          CostPlot.draw(runs, out.resolve("cost-over-time.png"));
        }
        case VMEASURE -> GroundTruth.print(data, methods);
        case MEMORY -> Growth.printWindows(methods);
        case RANGE -> Growth.printRanges(methods);
      }
    }
    return 0;
  }

  private void measureCosts(Runs runs) throws IOException {
    for (DataSet dataSet : dataSets) {
      double[][] rows = dataSet.load(data);
      for (Objective objective : objectives) {
        for (int k : ks) {
          Experiment experiment =
              new Experiment(new Setting(dataSet, objective, k), rows, baseline);
          for (Contender contender : contenders) {
            if (contender.serves(objective)) {
              Run run = experiment.run(contender, runs);
              System.err.println(run.headline());
              runs.save(run);
            }
          }
        }
      }
    }
  }
}

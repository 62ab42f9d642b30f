package io.slidesql.benchmarks.study;

import static io.slidesql.benchmarks.common.Markdown.format;

import io.slidesql.benchmarks.cluster.BorassiTable;
import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.internal.cluster.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Sums up the runs of Borassi et al.'s experiments. */
final class CostTables {
  private CostTables() {}

  static void print(Runs runs) {
    Markdown.title("Cost, over all data sets and values of k");
    Markdown.header(
        2,
        List.of(
            "objective",
            "method",
            "SHUTTLE",
            "SKIN",
            "COVERTYPE",
            "mean",
            "worst query",
            "mean over seeding"));
    for (Objective objective : Objective.values()) {
      for (Contender contender : Contender.values()) {
        printCosts(runs.of(objective, contender));
      }
    }
    Markdown.title("Memory and time on COVERTYPE, for k = 10 / 20 / 40");
    Markdown.header(
        2,
        List.of(
            "objective",
            "method",
            "points",
            "heap, MB",
            "distances a row",
            "µs a row",
            "ms a model"));
    for (Objective objective : Objective.values()) {
      for (Contender contender : Contender.values()) {
        printUsage(on(DataSet.COVERTYPE, runs.of(objective, contender)));
      }
    }
    printTable2(runs);
  }

  private static void printCosts(List<Run> runs) {
    if (runs.isEmpty()) {
      return;
    }
    List<String> cells = labels(runs.get(0));
    for (DataSet dataSet : DataSet.values()) {
      cells.add(mean(on(dataSet, runs), Run::overStrong));
    }
    cells.add(mean(runs, Run::overStrong));
    cells.add(format("%.2f", runs.stream().mapToDouble(Run::worstOverStrong).max().orElseThrow()));
    cells.add(mean(runs, Run::overSeeding));
    Markdown.row(cells);
  }

  private static void printUsage(List<Run> runs) {
    if (runs.isEmpty()) {
      return;
    }
    boolean streams = runs.get(0).contender().method() != null;
    List<String> cells = labels(runs.get(0));
    cells.add(each(runs, run -> format("%,.0f", run.usage().points())));
    cells.add(each(runs, run -> format("%.1f", run.usage().bytes() / 1e6)));
    cells.add(streams ? each(runs, run -> format("%,.0f", run.usage().distances())) : "");
    cells.add(streams ? each(runs, run -> format("%.1f", run.usage().micros())) : "");
    cells.add(each(runs, run -> format("%,.0f", run.modelMillis())));
    Markdown.row(cells);
  }

  private static void printTable2(Runs runs) {
    Markdown.title("borassi beside the paper's Table 2");
    Markdown.header(0, List.of("k", "space", "the paper's", "time", "the paper's"));
    for (BorassiTable paper : BorassiTable.LINES) {
      runs.find(new Setting(DataSet.COVERTYPE, Objective.KMEANS, paper.k()), Contender.BORASSI)
          .map(Run::usage)
          .ifPresent(
              usage ->
                  Markdown.row(
                      List.of(
                          String.valueOf(paper.k()),
                          format("%.1f%%", 100 * usage.points() / Setting.WINDOW),
                          paper.space() + "%",
                          format("%.2f%%", 100 * usage.distances() / Setting.WINDOW / paper.k()),
                          paper.time() + "%")));
    }
  }

  private static List<String> labels(Run run) {
    return new ArrayList<>(List.of(run.setting().objective().sqlName(), run.contender().label()));
  }

  private static List<Run> on(DataSet dataSet, List<Run> runs) {
    return runs.stream().filter(run -> run.setting().dataSet() == dataSet).toList();
  }

  private static String mean(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.isEmpty()
        ? ""
        : format("%.3f", runs.stream().mapToDouble(figure).sum() / runs.size());
  }

  private static String each(List<Run> runs, Function<Run, String> figure) {
    return runs.stream().map(figure).collect(Collectors.joining(" / "));
  }
}

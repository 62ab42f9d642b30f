package io.slidesql.benchmarks.study;

import io.slidesql.benchmarks.cluster.DataSet;
import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.internal.cluster.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What one contender achieved in one setting. Offline contenders have no figures for each row.
 *
 * @param modelMillis the mean time to find one model
 */
record Run(
    Setting setting, Contender contender, Usage usage, double modelMillis, List<Query> queries) {
  static final String HEADER =
      "data,objective,k,method,most_points,most_bytes,distances_per_row,micros_per_row,"
          + "millis_per_model,queries (row:cost:seeding baseline:strong baseline)";

  /** The most points and heap bytes held, and the mean work to add a row. */
  record Usage(double points, double bytes, double distances, double micros) {}

  /** The true cost of a model of the window before row {@code end}, and the baselines' costs. */
  record Query(int end, double cost, double seeding, double strong) {}

  double overStrong() {
    return queries.stream().mapToDouble(q -> q.cost() / q.strong()).average().orElseThrow();
  }

  double worstOverStrong() {
    return queries.stream().mapToDouble(q -> q.cost() / q.strong()).max().orElseThrow();
  }

  double overSeeding() {
    return queries.stream().mapToDouble(q -> q.cost() / q.seeding()).average().orElseThrow();
  }

  String headline() {
    return Markdown.format("%s: cost %.3f, worst %.3f", figures(), overStrong(), worstOverStrong());
  }

  private String figures() {
    return Markdown.format(
        "%s,%s,%d,%s,%.0f,%.0f,%.1f,%.2f,%.1f",
        setting.dataSet(),
        setting.objective(),
        setting.k(),
        contender,
        usage.points(),
        usage.bytes(),
        usage.distances(),
        usage.micros(),
        modelMillis);
  }

  String toCsv() {
    return queries.stream()
        .map(q -> Markdown.format("%d:%.5g:%.5g:%.5g", q.end(), q.cost(), q.seeding(), q.strong()))
        .collect(Collectors.joining(" ", figures() + ",", ""));
  }

  static Run fromCsv(String line) {
    String[] fields = line.split(",", -1);
    double[] figures = numbers(Arrays.copyOfRange(fields, 4, 9));
    return new Run(
        new Setting(
            DataSet.valueOf(fields[0]), Objective.valueOf(fields[1]), Integer.parseInt(fields[2])),
        Contender.valueOf(fields[3]),
        new Usage(figures[0], figures[1], figures[2], figures[3]),
        figures[4],
        Arrays.stream(fields[9].split(" ", -1))
            .map(query -> numbers(query.split(":", -1)))
            .map(query -> new Query((int) query[0], query[1], query[2], query[3]))
            .toList());
  }

  private static double[] numbers(String[] texts) {
    return Arrays.stream(texts).mapToDouble(Double::parseDouble).toArray();
  }
}

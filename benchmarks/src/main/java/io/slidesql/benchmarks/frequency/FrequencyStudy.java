package io.slidesql.benchmarks.frequency;

import io.slidesql.benchmarks.common.CsvFile;
import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.frequency.FrequencyMethod;
import io.slidesql.sketch.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures the frequency sketches at their default epsilon, asking on every row. */
@Command(
    name = "frequency",
    description =
        "Errors, heap and time of F_p; fails if under 95%% of answers are within epsilon.")
public final class FrequencyStudy implements Callable<Integer> {
  private static final int ZIPF_ITEMS = 1_000_000;

  @Parameters(arity = "0..1", description = "The folder that holds events/; without it, Zipf.")
  private @Nullable Path data;

  @Option(names = "--p", split = ",", description = "The moments.")
  private List<Double> powers = List.of(0.0, 2.0);

  @Option(names = "--methods", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  private List<FrequencyMethod> methods = List.of(FrequencyMethod.AUTO, FrequencyMethod.EXACT);

  @Option(names = "--windows", split = ",", description = "Windows of the Zipf stream, in rows.")
  private List<Integer> windows = List.of(10_000_000);

  @Option(names = "--exponent", description = "The Zipf exponent; near 0, all items are alike.")
  private double exponent = 1;

  private boolean keptPromise = true;

  /** One column of an event log, with its values numbered. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  private record Column(int[] items, long[] seconds, Duration period) {}

  @Override
  public Integer call() throws IOException {
    Markdown.header(
        3,
        "stream",
        "p",
        "method",
        "within epsilon",
        "mean error",
        "worst error",
        "most heap, KB",
        "ns for each row");
    if (data != null) {
      List<Column> columns = new ArrayList<>();
      columns.addAll(read(data.resolve("events/nyc_departures_2013.csv.gz"), 30, 1, 2, 4));
      columns.addAll(read(data.resolve("events/birdstrikes.csv"), 365, 1, 2));
      study("events", trial -> runEvents(trial, columns));
    } else {
      ZipfDistribution zipf = new ZipfDistribution(new Well19937c(0), ZIPF_ITEMS, exponent);
      for (int window : windows) {
        int[] items = zipf.sample(2 * window);
        study(
            Markdown.format("Zipf, window %,d", window),
            trial -> trial.run(items, row -> row, Window.rows(window), 0));
      }
    }
    return keptPromise ? 0 : 1;
  }

  private static void runEvents(Trial trial, List<Column> columns) {
    long seed = 0;
    for (Column column : columns) {
      trial.run(column.items(), row -> row, Window.rows(5000), seed++);
      trial.run(column.items(), row -> row, Window.rows(100_000), seed++);
      trial.run(
          column.items(),
          row -> column.seconds()[row],
          Window.time(column.period().toSeconds()),
          seed++);
    }
  }

  private void study(String stream, Consumer<Trial> run) {
    for (double p : powers) {
      for (FrequencyMethod method : methods) {
        Trial trial = new Trial(p, method);
        run.accept(trial);
        double answers = (double) trial.answers;
        keptPromise &= (double) trial.withinEpsilon >= 0.95 * answers;
        Markdown.row(
            "%s | %s | %s | %.2f%% | %.2f%% | %.1f%% | %,d | %,.0f",
            stream,
            trial.p,
            trial.method.name().toLowerCase(Locale.ROOT),
            100 * (double) trial.withinEpsilon / answers,
            100 * trial.totalError / answers,
            100 * trial.worstError,
            trial.mostHeap / 1000,
            (double) trial.nanos / answers);
      }
    }
  }

  /** Reads the given columns of a CSV file whose first column is a date or a timestamp. */
  private static List<Column> read(Path file, int days, int... columns) throws IOException {
    List<String[]> rows = CsvFile.read(file);
    long[] seconds = rows.stream().mapToLong(row -> seconds(row[0])).toArray();
    return Arrays.stream(columns)
        .mapToObj(column -> new Column(number(rows, column), seconds, Duration.ofDays(days)))
        .toList();
  }

  private static int[] number(List<String[]> rows, int column) {
    Map<String, Integer> numbers = new HashMap<>();
    return rows.stream()
        .mapToInt(row -> numbers.computeIfAbsent(row[column], item -> numbers.size()))
        .toArray();
  }

  private static long seconds(String time) {
    return (time.contains(" ")
            ? LocalDateTime.parse(time.replace(' ', 'T'))
            : LocalDate.parse(time).atStartOfDay())
        .toEpochSecond(ZoneOffset.UTC);
  }
}

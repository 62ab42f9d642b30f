package io.slidesql.benchmarks.variance;

import io.slidesql.benchmarks.common.CsvFile;
import io.slidesql.benchmarks.common.Markdown;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceMethod;
import io.slidesql.variance.VarianceSketch;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Compares every row's answers on real series with exact decimal arithmetic. */
@Command(
    name = "variance-accuracy",
    description = "Errors on the NAB and NIST data; fails if a promise is broken.")
public final class VarianceAccuracy implements Callable<Integer> {
  private static final List<Window> WINDOWS =
      List.of(
          Window.rows(100),
          Window.rows(2000),
          Window.rows(10_000),
          Window.time(Duration.ofDays(7).toSeconds()),
          Window.time(Duration.ofDays(60).toSeconds()));
  private static final List<Double> EPSILONS = List.of(0.01, 0.1);

  @Parameters(description = "The folder that holds nab/ and nist/.")
  private Path data = Path.of("");

  private record Reading(long second, double value) {}

  /** The errors of one method and epsilon. */
  private static final class Errors {
    final VarianceMethod method;
    final double epsilon;
    long answers;
    double total;
    double variance;
    double mean;
    double count;
    long outsideBounds;

    Errors(VarianceMethod method, double epsilon) {
      this.method = method;
      this.epsilon = epsilon;
    }

    void record(VarianceSketch sketch, int trueCount, double trueMean, double trueVariance) {
      double error = ratio(sketch.variance() - trueVariance, trueVariance);
      answers++;
      total += error;
      variance = Math.max(variance, error);
      mean = Math.max(mean, ratio(sketch.mean() - trueMean, Math.sqrt(trueVariance)));
      count = Math.max(count, ratio((double) (sketch.count() - trueCount), trueCount));
      if (trueVariance < sketch.varianceLowerBound()
          || trueVariance > sketch.varianceUpperBound()) {
        outsideBounds++;
      }
    }

    boolean keptPromises() {
      double allowed = method == VarianceMethod.EXACT ? 1e-12 : epsilon;
      return answers > 0
          && outsideBounds == 0
          && Math.max(variance, Math.max(mean, count)) <= allowed;
    }
  }

  @Override
  public Integer call() throws IOException {
    List<Errors> all = new ArrayList<>(List.of(new Errors(VarianceMethod.EXACT, 0)));
    for (double epsilon : EPSILONS) {
      all.add(new Errors(VarianceMethod.AUTO, epsilon));
      all.add(new Errors(VarianceMethod.BABCOCK, epsilon));
    }
    try (Stream<Path> files = Files.list(data.resolve("nab"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".csv")).sorted().toList()) {
        List<Reading> series = readSeries(file);
        WINDOWS.forEach(window -> compare(series, window, all));
      }
    }
    Markdown.header(
        1,
        "method",
        "epsilon",
        "answers",
        "variance, mean error",
        "variance, worst",
        "mean, worst",
        "count, worst",
        "outside bounds");
    for (Errors errors : all) {
      Markdown.row(
          "%s | %s | %,d | %.2g | %.2g | %.2g | %.2g | %d",
          errors.method.name().toLowerCase(Locale.ROOT),
          errors.epsilon,
          errors.answers,
          errors.total / (double) errors.answers,
          errors.variance,
          errors.mean,
          errors.count,
          errors.outsideBounds);
    }
    printNist();
    return all.stream().allMatch(Errors::keptPromises) ? 0 : 1;
  }

  private static void compare(List<Reading> series, Window window, List<Errors> all) {
    List<VarianceSketch> sketches =
        all.stream().map(e -> VarianceSketch.create(window, e.epsilon, e.method)).toList();
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal sumOfSquares = BigDecimal.ZERO;
    int oldest = 0;
    for (int row = 0; row < series.size(); row++) {
      Reading reading = series.get(row);
      sum = sum.add(new BigDecimal(reading.value()));
      sumOfSquares = sumOfSquares.add(new BigDecimal(reading.value()).pow(2));
      while (window.kind() == Window.Kind.ROWS
          ? row - oldest >= window.length()
          : reading.second() - series.get(oldest).second() > window.length()) {
        BigDecimal leaving = new BigDecimal(series.get(oldest++).value());
        sum = sum.subtract(leaving);
        sumOfSquares = sumOfSquares.subtract(leaving.pow(2));
      }
      sketches.forEach(sketch -> sketch.add(reading.second(), reading.value()));
      int count = row - oldest + 1;
      if (count > 1) {
        double mean = sum.divide(BigDecimal.valueOf(count), MathContext.DECIMAL128).doubleValue();
        BigDecimal spread = sumOfSquares.multiply(BigDecimal.valueOf(count)).subtract(sum.pow(2));
        double variance = spread.doubleValue() / count / (count - 1);
        for (int i = 0; i < all.size(); i++) {
          all.get(i).record(sketches.get(i), count, mean, variance);
        }
      }
    }
  }

  private void printNist() throws IOException {
    Markdown.header(1, "NIST set", "right digits of the mean", "of the deviation");
    for (String[] certified : CsvFile.read(data.resolve("nist/certified.csv"))) {
      VarianceSketch sketch = VarianceSketch.create(Window.rows(Long.parseLong(certified[1])));
      for (String[] row : CsvFile.read(data.resolve("nist/" + certified[0] + ".csv"))) {
        sketch.add(Double.parseDouble(row[0]));
      }
      Markdown.row(
          "%s | %.1f | %.1f",
          certified[0],
          digits(sketch.mean(), Double.parseDouble(certified[2])),
          digits(Math.sqrt(sketch.variance()), Double.parseDouble(certified[3])));
    }
  }

  /** NIST certifies 15 digits. */
  private static double digits(double value, double certified) {
    return Math.min(15, -Math.log10(ratio(value - certified, Math.abs(certified))));
  }

  private static double ratio(double error, double scale) {
    return error == 0 ? 0 : Math.abs(error) / scale;
  }

  private static List<Reading> readSeries(Path file) throws IOException {
    return CsvFile.read(file).stream()
        .map(
            row ->
                new Reading(
                    LocalDateTime.parse(row[0].replace(' ', 'T')).toEpochSecond(ZoneOffset.UTC),
                    Double.parseDouble(row[1])))
        .sorted(Comparator.comparingLong(Reading::second))
        .toList();
  }
}

package io.slidesql.benchmarks.cluster;

import io.slidesql.benchmarks.common.CsvFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** The UCI data sets of Borassi et al., with the columns that their paper counts. */
public enum DataSet {
  SHUTTLE(9),
  SKIN(4),
  COVERTYPE(54);

  private final int dimensions;

  DataSet(int dimensions) {
    this.dimensions = dimensions;
  }

  /** Returns the standardised rows in file order, from the data folder or its {@code paper}. */
  public double[][] load(Path folder) throws IOException {
    return standardise(read(file(folder), dimensions));
  }

  public Path file(Path folder) throws NoSuchFileException {
    return find(folder, name().toLowerCase(Locale.ROOT) + ".csv.gz");
  }

  public static Path find(Path folder, String name) throws NoSuchFileException {
    return Stream.of(folder.resolve("paper").resolve(name), folder.resolve(name))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(() -> new NoSuchFileException(folder.resolve(name).toString()));
  }

  /** Reads the first columns of a file of numbers. */
  public static double[][] read(Path file, int columns) throws IOException {
    return CsvFile.read(
            file,
            cells -> Arrays.stream(cells, 0, columns).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  /** Scales each column in place to mean 0 and deviation 1, and returns the rows. */
  public static double[][] standardise(double[][] rows) {
    int columns = rows[0].length;
    double[] means = new double[columns];
    double[] variances = new double[columns];
    for (double[] row : rows) {
      for (int d = 0; d < columns; d++) {
        means[d] += row[d];
      }
    }
    Arrays.setAll(means, d -> means[d] / rows.length);
    for (double[] row : rows) {
      for (int d = 0; d < columns; d++) {
        row[d] -= means[d];
        variances[d] += row[d] * row[d] / rows.length;
      }
    }
    for (double[] row : rows) {
      for (int d = 0; d < columns; d++) {
        row[d] = variances[d] == 0 ? 0 : row[d] / Math.sqrt(variances[d]);
      }
    }
    return rows;
  }

  /** Returns evenly spaced row counts at which to query, from the first full window to the end. */
  public static int[] queryEnds(int rows, int window, int queries) {
    int[] ends = new int[queries];
    Arrays.setAll(
        ends, q -> window + (int) ((long) (rows - window) * q / Math.max(1, queries - 1)));
    return ends;
  }
}

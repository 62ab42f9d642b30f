package io.slidesql.benchmarks.cluster;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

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
    Path file = find(folder, name().toLowerCase(Locale.ROOT) + ".csv.gz");
    return standardise(read(file, dimensions));
  }

  public static Path find(Path folder, String name) {
    Path nested = folder.resolve("paper").resolve(name);
    return Files.exists(nested) ? nested : folder.resolve(name);
  }

  /** Reads the first columns of a CSV file of numbers with a header, gzipped or not. */
  public static double[][] read(Path file, int columns) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw, 1 << 16) : raw;
        BufferedReader text =
            new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      return text.lines().skip(1).map(line -> parse(line, columns)).toArray(double[][]::new);
    }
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

  private static double[] parse(String line, int columns) {
    double[] row = new double[columns];
    int from = 0;
    for (int d = 0; d < columns; d++) {
      int comma = line.indexOf(',', from);
      int to = comma < 0 ? line.length() : comma;
      // Most of COVERTYPE is single digits, which the general parser is slow for.
      row[d] =
          to == from + 1
              ? Integer.parseInt(line, from, to, 10)
              : Double.parseDouble(line.substring(from, to));
      from = to + 1;
    }
    return row;
  }
}

package io.slidesql.benchmarks.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;

/** Reads a data set's CSV file, gzipped or not, which has a header and no quotes. */
public final class CsvFile {
  private CsvFile() {}

  public static List<String[]> read(Path file) throws IOException {
    return read(file, cells -> cells);
  }

  public static <T> List<T> read(Path file, Function<String[], T> row) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw, 1 << 16) : raw;
        BufferedReader text = new BufferedReader(new InputStreamReader(in, UTF_8))) {
      return text.lines().skip(1).map(line -> row.apply(line.split(",", -1))).toList();
    }
  }
}

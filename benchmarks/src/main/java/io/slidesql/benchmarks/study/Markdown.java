package io.slidesql.benchmarks.study;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Prints tables. */
final class Markdown {
  private Markdown() {}

  /** Starts a table whose first {@code labels} columns are text and the rest numbers. */
  static void header(String title, int labels, List<String> columns) {
    System.out.printf("%n%s%n%n", title);
    row(columns);
    row(IntStream.range(0, columns.size()).mapToObj(i -> i < labels ? "---" : "---:").toList());
  }

  static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}

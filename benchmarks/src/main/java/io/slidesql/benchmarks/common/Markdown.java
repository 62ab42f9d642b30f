package io.slidesql.benchmarks.common;

import java.util.List;
import java.util.Locale;

/** Prints tables. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation is not worth a dependency.
public final class Markdown {
  private Markdown() {}

  public static void title(String title) {
    System.out.printf("%n%s%n", title);
  }

  /** Starts a table whose first {@code labels} columns are text and the rest numbers. */
  public static void header(int labels, List<String> columns) {
    System.out.println();
    row(columns);
    System.out.println("|" + " --- |".repeat(labels) + " ---: |".repeat(columns.size() - labels));
  }

  public static void header(int labels, String... columns) {
    header(labels, List.of(columns));
  }

  public static void row(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  /** Prints a row from a format whose cells are parted by bars. */
  public static void row(String cells, Object... values) {
    row(List.of(format(cells, values)));
  }

  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}

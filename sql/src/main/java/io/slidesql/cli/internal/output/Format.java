package io.slidesql.cli.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A way to print results. */
public enum Format {
  TABLE,
  CSV,
  JSONL,
  MARKDOWN;

  public static Optional<Format> named(String name) {
    return Arrays.stream(values()).filter(f -> f.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns the message for a name that is no format. */
  public static String unknown(String name) {
    return "'" + name + "' is not table, csv, jsonl or markdown.";
  }

  /**
   * Starts a result.
   *
   * @param raw whether CSV text is left as it is even where it could do harm
   */
  public RowWriter start(List<ResultColumn> columns, Output output, boolean raw) {
    return switch (this) {
      case TABLE -> new TableWriter(columns, output);
      case CSV -> new CsvWriter(columns, output, raw);
      case JSONL -> new JsonLinesWriter(columns, output);
      case MARKDOWN -> new MarkdownWriter(columns, output);
    };
  }
}

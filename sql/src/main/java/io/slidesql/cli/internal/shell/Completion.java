package io.slidesql.cli.internal.shell;

import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Escapes;
import io.slidesql.cli.internal.output.Format;
import io.slidesql.cli.internal.run.Backend;
import io.slidesql.cli.internal.run.DotCommand;
import io.slidesql.cli.internal.run.FileNames;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import java.io.File;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Offers commands, functions, keywords, tables, and the columns of the tables already typed. */
final class Completion implements Completer {
  private static final String KEYWORDS =
      "SELECT STREAM DISTINCT FROM WHERE GROUP HAVING QUALIFY WINDOW ORDER LIMIT JOIN LEFT UNION"
          + " OVER PARTITION ROWS RANGE BETWEEN UNBOUNDED PRECEDING CURRENT INTERVAL SECOND MINUTE"
          + " HOUR ARRAY CAST CASE WHEN NULL COUNT EXPLAIN CREATE DROP INSERT VALUES TABLE VIEW"
          + " MATERIALIZED WITH TUMBLE DESCRIPTOR JSON_VALUE";

  private final Backend backend;

  Completion(Backend backend) {
    this.backend = backend;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor() - line.word().length()).strip();
    if (before.isEmpty() && line.word().startsWith(".")) {
      offer(Arrays.stream(DotCommand.values()).map(DotCommand::spelling), candidates);
    } else if (before.startsWith(".")) {
      completeArgument(before.toLowerCase(Locale.ROOT), line.word(), candidates);
    } else if (before.matches("(?is).*\\b(FROM|JOIN|INTO|TABLE)")) {
      offer(tables().stream().map(table -> Backend.quote(table.name())), candidates);
    } else {
      offer(Arrays.stream(KEYWORDS.split(" ", -1)), candidates);
      functions().forEach(name -> candidates.add(unfinished(name + "(", name)));
      offer(tables().stream().map(table -> Backend.quote(table.name())), candidates);
      offer(columnsFor(line.line()).stream().distinct().map(Backend::quote), candidates);
    }
  }

  private void completeArgument(String command, String word, List<Candidate> candidates) {
    switch (command) {
      case ".help" -> offer(functions(), candidates);
      case ".schema" -> offer(tables().stream().map(Backend.Table::name), candidates);
      case ".timer" -> offer(Stream.of("on", "off"), candidates);
      case ".mode" ->
          offer(
              Arrays.stream(Format.values()).map(f -> f.name().toLowerCase(Locale.ROOT)),
              candidates);
      case ".read", ".output", ".plot" -> offerFiles(word, candidates);
      default -> {}
    }
  }

  private static void offerFiles(String word, List<Candidate> candidates) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    for (File file : list(folder.isEmpty() ? "." : folder)) {
      String name = Escapes.visible(file.getName()) + (file.isDirectory() ? "/" : "");
      candidates.add(unfinished(folder + name, name));
    }
  }

  private static File[] list(String folder) {
    try {
      return Objects.requireNonNullElse(FileNames.path(folder).toFile().listFiles(), new File[0]);
    } catch (Failure notAName) {
      return new File[0];
    }
  }

  private static Stream<String> functions() {
    return Catalogue.functions().stream().map(FunctionDefinition::name);
  }

  private static void offer(Stream<String> words, List<Candidate> candidates) {
    words.map(Escapes::visible).map(Candidate::new).forEach(candidates::add);
  }

  /** Returns a candidate after which no space is added. */
  private static Candidate unfinished(String value, String shown) {
    return new Candidate(value, shown, null, null, null, null, false);
  }

  private List<Backend.Table> tables() {
    try {
      return backend.tables();
    } catch (SQLException | RuntimeException reportedWhenTheStatementRuns) {
      return List.of();
    }
  }

  /** Returns the columns of the tables that the text names, or of all if it names none. */
  private List<String> columnsFor(String text) {
    List<String> words = List.of(text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\d_]+", -1));
    List<Backend.Table> all = tables();
    List<Backend.Table> named =
        all.stream()
            .filter(table -> words.contains(table.name().toLowerCase(Locale.ROOT)))
            .toList();
    List<String> columns = new ArrayList<>();
    for (Backend.Table table : named.isEmpty() ? all : named) {
      try {
        columns.addAll(backend.columns(table).keySet());
      } catch (SQLException | RuntimeException reportedWhenTheStatementRuns) {
        // The other tables' columns are still worth offering.
      }
    }
    return columns;
  }
}

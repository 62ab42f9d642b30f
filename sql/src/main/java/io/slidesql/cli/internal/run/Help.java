package io.slidesql.cli.internal.run;

import static java.util.stream.Collectors.joining;

import io.slidesql.cli.internal.error.Failure;
import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import io.slidesql.internal.function.Option;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The text of {@code .help} and {@code .schema}. */
final class Help {
  private static final int WIDTH = 88;
  private static final String WINDOW_ARGUMENTS =
      "last is a number of rows, or an interval such as INTERVAL '1' HOUR, which needs each row's"
          + " time. Leave both out to take the window from OVER (... ROWS n PRECEDING) or RANGE.";

  private Help() {}

  static String overview() {
    StringBuilder text = new StringBuilder("SQL statements end with a semicolon.\n\nCommands:");
    for (DotCommand command : DotCommand.values()) {
      text.append(String.format("\n  %-18s %s", command.usage(), command.help()));
    }
    text.append("\n\nFunctions, beside those of standard SQL:");
    Catalogue.functions().forEach(function -> text.append("\n  ").append(function.usage()));
    return text.toString();
  }

  /** Describes a function or a dot command. */
  static String on(String name) {
    for (DotCommand command : DotCommand.values()) {
      if (command.spelling().equalsIgnoreCase(name) || command.name().equalsIgnoreCase(name)) {
        return command.usage() + "\n" + wrap(command.help(), 2);
      }
    }
    Stream<String> names = Catalogue.functions().stream().map(FunctionDefinition::name);
    FunctionDefinition function =
        Catalogue.find(name)
            .orElseThrow(
                () -> new Failure("There is no help on " + name + "." + suggest(name, names)));
    List<String> parts = new ArrayList<>(List.of(function.usage(), wrap(function.help(), 2)));
    if (function instanceof AggregateDefinition aggregate && aggregate.windowed()) {
      parts.add("\n" + wrap(WINDOW_ARGUMENTS, 2));
      parts.add("\nOptions, in one string such as 'key=value, key=value':");
      for (Option option : aggregate.options()) {
        parts.add("  " + option.key() + ": " + option.values() + "\n" + wrap(option.help(), 6));
      }
    }
    return String.join("\n", parts);
  }

  private static String wrap(String text, int indent) {
    String margin = " ".repeat(indent);
    return margin + WordUtils.wrap(text, WIDTH - indent, "\n" + margin, false);
  }

  /** Describes one table, or all if {@code name} is empty. */
  static List<String> schema(Backend backend, String name) throws SQLException {
    List<Backend.Table> tables = backend.tables();
    List<String> descriptions = new ArrayList<>();
    for (Backend.Table table : tables) {
      if (name.isEmpty() || table.name().equalsIgnoreCase(name)) {
        String start = "CREATE " + table.type() + " " + Backend.quote(table.name()) + " (\n  ";
        descriptions.add(
            backend.columns(table).entrySet().stream()
                .map(column -> Backend.quote(column.getKey()) + " " + column.getValue())
                .collect(joining(",\n  ", start.replace("BASE TABLE", "TABLE"), "\n);")));
      }
    }
    if (descriptions.isEmpty() && !name.isEmpty()) {
      throw new Failure(
          "There is no table "
              + name
              + "."
              + suggest(name, tables.stream().map(Backend.Table::name)));
    }
    return descriptions;
  }

  /** Returns a sentence that offers the nearest name, or nothing if none is near. */
  static String suggest(String wrong, Stream<String> names) {
    ToIntFunction<String> distance =
        name ->
            LevenshteinDistance.getDefaultInstance()
                .apply(name.toLowerCase(Locale.ROOT), wrong.toLowerCase(Locale.ROOT));
    return names
        .min(Comparator.comparingInt(distance))
        .filter(name -> distance.applyAsInt(name) <= Math.max(2, wrong.length() / 3))
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }
}

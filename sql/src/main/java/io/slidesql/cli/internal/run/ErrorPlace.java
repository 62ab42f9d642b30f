package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.output.Escapes;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Shows where in a script the engine found a fault. */
final class ErrorPlace {
  // A place in a data file is followed by the column's name in brackets.
  private static final Pattern PLACE =
      Pattern.compile("(?i)\\b(line) (\\d{1,9}), column (\\d{1,9})\\b(?! \\()");
  private static final int CONTEXT = 60;

  private ErrorPlace() {}

  /** Returns the message with places counted from the script's start, and the line marked. */
  static String explain(String message, Instruction statement) {
    List<String> lines = statement.text().lines().toList();
    Matcher place = PLACE.matcher(message);
    int line = place.find() ? Integer.parseInt(place.group(2)) : 0;
    if (line < 1 || line > lines.size()) {
      return append(message, statement);
    }
    String excerpt =
        excerpt(lines.get(line - 1), statement.line() + line - 1, Integer.parseInt(place.group(3)));
    String moved = place.replaceAll(found -> inScript(found, statement));
    return (statement.file() == null ? "" : statement.file() + ": ") + moved + "\n" + excerpt;
  }

  /** Adds where the instruction starts, if it is in a script with a name. */
  static String append(String message, Instruction instruction) {
    return instruction.file() == null
        ? message
        : message + "\nIn the statement at " + instruction.place() + ".";
  }

  private static String inScript(MatchResult place, Instruction statement) {
    long line = Long.parseLong(place.group(2));
    long column = Long.parseLong(place.group(3)) + (line == 1 ? statement.column() - 1 : 0);
    return place.group(1) + " " + (statement.line() + line - 1) + ", column " + column;
  }

  private static String excerpt(String line, int number, int column) {
    String text = line.replace('\t', ' ');
    int at = Math.max(0, Math.min(text.length(), column - 1));
    int from = Math.max(0, at - CONTEXT);
    int to = Math.min(text.length(), at + CONTEXT);
    String before = "  " + number + " | " + (from > 0 ? "..." : "") + text.substring(from, at);
    String after = text.substring(at, to) + (to < text.length() ? "..." : "");
    return before + after + "\n" + " ".repeat(Escapes.width(Escapes.visible(before))) + "^";
  }
}

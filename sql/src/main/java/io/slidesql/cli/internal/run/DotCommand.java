package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.error.Failure;
import java.util.Arrays;
import java.util.Locale;

/** The commands that are not SQL. */
public enum DotCommand {
  HELP("[FUNCTION]", "Show this, or what a function does."),
  TABLES("", "List the tables, streams and views."),
  SCHEMA("[TABLE]", "Show columns and their types."),
  MODE("[FORMAT]", "Print results as table, csv, jsonl or markdown."),
  READ("FILE", "Run a file of statements."),
  OUTPUT("[FILE]", "Write results to a file; with no file, to standard output again."),
  PLOT("FILE.png", "Draw the next query."),
  TIMER("on|off", "Show how long each statement takes."),
  QUIT("", "Leave. So do .exit and Ctrl-D.");

  private final String argument;
  private final String help;

  DotCommand(String argument, String help) {
    this.argument = argument;
    this.help = help;
  }

  static DotCommand named(String word) {
    String spelling = word.equalsIgnoreCase(".exit") ? ".quit" : word.toLowerCase(Locale.ROOT);
    for (DotCommand command : values()) {
      if (command.spelling().equals(spelling)) {
        return command;
      }
    }
    throw new Failure(
        "There is no command "
            + word
            + "."
            + Help.suggest(word, Arrays.stream(values()).map(DotCommand::spelling))
            + " .help lists them.");
  }

  /** Returns the command as it is typed, such as {@code .help}. */
  public String spelling() {
    return "." + name().toLowerCase(Locale.ROOT);
  }

  String usage() {
    return (spelling() + " " + argument).strip();
  }

  String help() {
    return help;
  }

  /** Returns the rest of the command's line without its quotes, if the command can take that. */
  String argumentIn(String rest) {
    String given = rest.replaceFirst("^(['\"])(.*)\\1$", "$2");
    if (given.equals(rest) && rest.contains(";")) {
      throw new Failure(
          spelling() + " takes the rest of its line, so put what follows on a line of its own.");
    }
    boolean needed = !argument.isEmpty() && !argument.startsWith("[");
    if (given.isEmpty() ? needed : argument.isEmpty()) {
      throw wrongUsage();
    }
    return given;
  }

  boolean onOrOff(String given) {
    if (!given.equalsIgnoreCase("on") && !given.equalsIgnoreCase("off")) {
      throw wrongUsage();
    }
    return given.equalsIgnoreCase("on");
  }

  private Failure wrongUsage() {
    return new Failure("Write it as " + usage());
  }
}

package io.slidesql.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.cli.internal.run.Failure;
import io.slidesql.server.internal.user.User;
import io.slidesql.server.internal.user.Users;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a user and a password's hash to a users file. */
@Command(
    name = "slidesql passwd",
    description = {
      "Adds a user to the file for serve --users, or replaces one.",
      "The password is asked for, or is the first line of standard input."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the parameters.
final class PasswdCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FILE", description = "The users file.")
  private Path file;

  @Parameters(index = "1", paramLabel = "NAME", description = "The user.")
  private String name;

  @Option(names = "--read-only", description = "Refuse this user CREATE, DROP and INSERT.")
  private boolean readOnly;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("unused") // picocli acts on it.
  private boolean help;

  private final Streams streams;

  PasswdCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    try {
      String password = readPassword();
      if (password.isEmpty()) {
        throw new QueryException("The password is empty.");
      }
      Users.write(file, new User(name, !readOnly), password);
      return CommandLine.ExitCode.OK;
    } catch (RuntimeException problem) {
      Failure.report(problem, new Console(streams), false);
      return CommandLine.ExitCode.SOFTWARE;
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 unless there is a terminal.
  private String readPassword() {
    java.io.Console terminal = streams.isTerminal(Streams.IN) ? System.console() : null;
    if (terminal == null) {
      return new BufferedReader(new InputStreamReader(streams.in(), UTF_8))
          .lines()
          .findFirst()
          .orElse("");
    }
    String password = ask(terminal, "Password: ");
    if (!password.equals(ask(terminal, "Again: "))) {
      throw new QueryException("The passwords differ.");
    }
    return password;
  }

  private static String ask(java.io.Console terminal, String prompt) {
    char[] typed = terminal.readPassword("%s", prompt);
    return typed == null ? "" : new String(typed);
  }
}

package io.slidesql.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.server.internal.user.User;
import io.slidesql.server.internal.user.Users;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a user and a password's hash to a users file. */
@Command(
    name = "slidesql passwd",
    sortOptions = false,
    sortSynopsis = false,
    description = {
      "Adds a user to the file for serve --users, or replaces one.",
      "The password is asked for, or is the first line of standard input."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the parameters.
final class PasswdCommand extends BaseCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The users file.")
  private Path file;

  @Parameters(index = "1", paramLabel = "NAME", description = "The user.")
  private String name;

  @Option(names = "--read-only", description = "Refuse this user CREATE, DROP and INSERT.")
  private boolean readOnly;

  PasswdCommand(Streams streams) {
    super(streams);
  }

  @Override
  void run() {
    require(Users.isName(name), "A user's name cannot be empty, or hold a space, : or #.");
    String password = readPassword();
    if (password.isEmpty()) {
      throw new Failure("The password is empty.");
    }
    try {
      Users.write(file, new User(name, !readOnly), password);
    } catch (IOException e) {
      throw Failure.writing(file, e);
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 unless there is a terminal.
  private String readPassword() {
    Console terminal = streams.isTerminal(Streams.IN) ? System.console() : null;
    if (terminal == null) {
      return new BufferedReader(new InputStreamReader(streams.in(), UTF_8))
          .lines()
          .findFirst()
          .orElse("");
    }
    String password = ask(terminal, "Password: ");
    if (!password.equals(ask(terminal, "Again: "))) {
      throw new Failure("The passwords differ.");
    }
    return password;
  }

  private static String ask(Console terminal, String prompt) {
    char[] typed = terminal.readPassword("%s", prompt);
    return typed == null ? "" : new String(typed);
  }
}

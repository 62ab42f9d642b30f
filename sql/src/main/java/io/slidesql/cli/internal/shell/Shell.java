package io.slidesql.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.run.Database;
import io.slidesql.cli.internal.run.Failure;
import io.slidesql.cli.internal.run.Interpreter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads statements from a terminal, with editing, history and completion. */
public final class Shell {
  private static final String PROMPT = "slidesql> ";

  private final Interpreter interpreter;
  private final Database database;
  private final Console console;

  public Shell(Interpreter interpreter, Database database, Console console) {
    this.interpreter = interpreter;
    this.database = database;
    this.console = console;
  }

  public void run() {
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(UTF_8)
            .graphemeCluster(false)
            .build()) {
      // While a line is being typed, the reader handles Ctrl-C instead.
      terminal.handle(Terminal.Signal.INT, unused -> interpreter.cancel());
      LineReader reader = lineReader(terminal);
      console.note("End statements with a semicolon. Type .help for help, and .quit to leave.");
      for (boolean more = true; more; ) {
        try {
          more = interpreter.runTyped(reader.readLine(PROMPT));
        } catch (UserInterruptException discardedLine) {
          more = true;
        } catch (EndOfFileException end) {
          more = false;
        }
      }
    } catch (IOException e) {
      throw new Failure("Cannot use the terminal: " + e.getMessage(), e);
    }
  }

  private LineReader lineReader(Terminal terminal) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("slidesql")
            .parser(new TypedText())
            .completer(new Completion(database))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ...> ")
            .variable(LineReader.HISTORY_IGNORE, "*password*:*PASSWORD*:*Password*")
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false);
    try {
      builder.variable(LineReader.HISTORY_FILE, historyFile());
    } catch (IOException e) {
      console.warning("History is not kept, as its file cannot be made: " + e.getMessage());
    }
    return builder.build();
  }

  /** Returns the history file, which only its owner can read if it has to be made. */
  private static Path historyFile() throws IOException {
    String given = System.getenv("SLIDESQL_HISTORY");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path file = given != null ? Path.of(given) : Path.of(home, ".slidesql_history");
    if (Files.notExists(file)) {
      Files.createFile(file);
      if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
      }
    }
    return file;
  }
}

package io.slidesql.cli.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.slidesql.cli.internal.error.ErrorReport;
import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.run.Backend;
import io.slidesql.cli.internal.run.Interpreter;
import java.io.IOException;
import java.nio.file.Path;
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
  private final Backend backend;
  private final ErrorReport errors;
  private final Console console;

  public Shell(Interpreter interpreter, Backend backend, ErrorReport errors) {
    this.interpreter = interpreter;
    this.backend = backend;
    this.errors = errors;
    this.console = errors.console();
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
          more = interpreter.runTyped(reader.readLine(PROMPT), errors);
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
            .completer(new Completion(backend))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ...> ")
            .history(new PrivateHistory())
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false);
    Path history = PrivateHistory.file();
    try {
      PrivateHistory.create(history);
      builder.variable(LineReader.HISTORY_FILE, history);
    } catch (IOException e) {
      console.warning("History is not kept. " + Failure.writing(history, e).getMessage());
    }
    return builder.build();
  }
}

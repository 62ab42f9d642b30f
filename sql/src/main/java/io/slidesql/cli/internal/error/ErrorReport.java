package io.slidesql.cli.internal.error;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Output.WriteFailure;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the user of whatever was thrown, with a stack trace only if {@code verbose}. */
public record ErrorReport(Console console, boolean verbose) {
  private static final int MAX_CAUSES = 20;

  /** Returns whether the output's reader has had enough, as {@code head} has. That is no error. */
  public static boolean isReaderGone(Throwable problem) {
    return cause(problem, WriteFailure.class).filter(WriteFailure::readerLeft).isPresent();
  }

  public void print(Throwable problem) {
    console.error(describe(problem));
    if (verbose) {
      StringWriter trace = new StringWriter();
      problem.printStackTrace(new PrintWriter(trace));
      console.note(trace.toString().replace("\t", "    "));
    }
  }

  private String describe(Throwable problem) {
    if (cause(problem, OutOfMemoryError.class).isPresent()) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return """
          Out of memory, with a heap of about %d MB.
          Give it more, as in JAVA_OPTS=-Xmx%dg, or ask for less: SELECT STREAM, WINDOW_ functions
          with an epsilon above 0, shorter windows and fewer keys all keep less."""
          .formatted(megabytes, Math.max(1, megabytes / 256));
    }
    if (cause(problem, StackOverflowError.class).isPresent()) {
      return "The statement is nested too deeply. Simplify it, or set JAVA_OPTS=-Xss16m.";
    }
    Throwable shown = cause(problem, WriteFailure.class).map(Throwable.class::cast).orElse(problem);
    if (shown instanceof Failure
        || shown instanceof QueryException
        || shown instanceof WriteFailure) {
      return String.valueOf(shown.getMessage());
    }
    return verbose
        ? shown.toString()
        : shown + "\nThis was not expected; --verbose shows where it happened.";
  }

  private static <T extends Throwable> Optional<T> cause(Throwable problem, Class<T> type) {
    return Stream.iterate(problem, Objects::nonNull, Throwable::getCause)
        .limit(MAX_CAUSES)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst();
  }
}

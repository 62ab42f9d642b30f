package io.slidesql.cli.internal.run;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Output.WriteFailure;
import io.slidesql.cli.internal.plot.PlotException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** An error whose message is ready for the user. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_CAUSES = 20;

  Failure(String message) {
    super(message);
  }

  public Failure(String message, Throwable cause) {
    super(message, cause);
  }

  static Failure ofFile(String verb, String file, Exception e) {
    String cause = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    if (e instanceof NoSuchFileException) {
      cause = verb.equals("read") ? "there is no such file" : "there is no such folder";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission is denied";
    }
    return new Failure("Cannot " + verb + " " + file + ": " + cause + ".", e);
  }

  /** Tells the user of any problem, and returns false if it is only that output's reader left. */
  public static boolean report(Throwable problem, Console console, boolean verbose) {
    if (cause(problem, WriteFailure.class).filter(WriteFailure::readerLeft).isPresent()) {
      return false;
    }
    console.error(describe(problem));
    if (verbose) {
      StringWriter trace = new StringWriter();
      problem.printStackTrace(new PrintWriter(trace));
      console.note(trace.toString().replace("\t", "    "));
    }
    return true;
  }

  private static String describe(Throwable problem) {
    if (cause(problem, OutOfMemoryError.class).isPresent()) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return "Out of memory, with a heap of about "
          + megabytes
          + " MB.\nGive it more, as in JAVA_OPTS=-Xmx"
          + Math.max(1, megabytes / 256)
          + "g, or ask for less: SELECT STREAM, WINDOW_ functions\nwith an epsilon above 0, shorter"
          + " windows and fewer keys all keep less.";
    }
    if (cause(problem, StackOverflowError.class).isPresent()) {
      return "The statement is nested too deeply. Simplify it, or set JAVA_OPTS=-Xss16m.";
    }
    Throwable shown = cause(problem, WriteFailure.class).map(Throwable.class::cast).orElse(problem);
    boolean meantForUser =
        shown instanceof Failure
            || shown instanceof QueryException
            || shown instanceof WriteFailure
            || shown instanceof PlotException;
    return meantForUser
        ? String.valueOf(shown.getMessage())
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

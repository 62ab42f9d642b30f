package io.slidesql.cli.internal;

import io.slidesql.cli.internal.error.ErrorReport;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Streams;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all commands share: two options, and the way from a failure to an exit status. */
abstract class BaseCommand implements Callable<Integer> {
  /** Puts an option after a command's own in its help. */
  static final int LAST = 1;

  @Option(names = "--verbose", order = LAST, description = "Show the stack trace of an error.")
  private boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = LAST,
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("unused") // picocli acts on it.
  private boolean help;

  @Spec
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  CommandSpec spec;

  final Streams streams;
  final Console console;

  BaseCommand(Streams streams) {
    this.streams = streams;
    this.console = new Console(streams);
  }

  abstract void run();

  @Override
  public final Integer call() {
    return statusOf(this::run);
  }

  final int statusOf(Runnable work) {
    try {
      work.run();
      return ExitCode.OK;
    } catch (ParameterException wrongUsage) {
      throw wrongUsage;
    } catch (RuntimeException | Error problem) {
      if (ErrorReport.isReaderGone(problem)) {
        return ExitCode.OK;
      }
      errors().print(problem);
      return ExitCode.SOFTWARE;
    }
  }

  final ErrorReport errors() {
    return new ErrorReport(console, verbose);
  }

  final ParameterException wrongUsage(String problem) {
    return new ParameterException(spec.commandLine(), problem);
  }

  final void require(boolean condition, String problem) {
    if (!condition) {
      throw wrongUsage(problem);
    }
  }

  final void requireDistinctNames(List<TableArgument> tables) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (TableArgument table : tables) {
      require(names.add(table.name()), "Two tables are named " + table.name() + ".");
    }
  }
}

package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.error.ErrorReport;
import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Format;
import io.slidesql.cli.internal.output.Output;
import io.slidesql.cli.internal.plot.Plot;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs scripts. The first instruction that fails ends them all with an exception. */
public final class Interpreter {
  private static final int MAX_NESTING = 32;

  private final Backend backend;
  private final Destinations destinations;
  private final Console console;

  /** The script that is being read, then those that it was read from or that come after it. */
  private final Deque<Script> scripts = new ArrayDeque<>();

  private int mostScripts;
  private boolean timer;
  private boolean quit;
  private volatile boolean cancelled;
  private volatile @Nullable Execution current;

  public Interpreter(Backend backend, Destinations destinations, Console console) {
    this.backend = backend;
    this.destinations = destinations;
    this.console = console;
  }

  /** Runs scripts one after another, and draws the last statement's result if asked to. */
  public void runAll(List<Script> given, @Nullable Path plot) {
    start(given);
    boolean reachedLast = false;
    for (Instruction next = next(); next != null; next = next()) {
      if (plot != null && !next.isDotCommand() && scripts.stream().allMatch(Script::isAtEnd)) {
        destinations.plotNext(plot);
        reachedLast = true;
      }
      run(next);
    }
    if (destinations.awaitsPlot() || (plot != null && !reachedLast)) {
      throw new Failure("There is nothing to plot, as the last statement is not a query.");
    }
  }

  /** Runs what was typed into the shell, and returns false if the shell is to end. */
  public boolean runTyped(String text, ErrorReport errors) {
    start(List.of(Script.of(text)));
    try {
      for (Instruction next = next(); next != null; next = next()) {
        run(next);
      }
    } catch (RuntimeException | Error problem) {
      if (ErrorReport.isReaderGone(problem)) {
        return false;
      }
      errors.print(problem);
    }
    destinations.promptFollows();
    return !quit;
  }

  private void start(List<Script> given) {
    cancelled = false;
    scripts.clear();
    scripts.addAll(given);
    mostScripts = given.size() + MAX_NESTING;
  }

  private @Nullable Instruction next() {
    while (!quit && !cancelled && !scripts.isEmpty()) {
      Instruction next = scripts.getFirst().next();
      if (next != null) {
        return next;
      }
      scripts.removeFirst();
    }
    return null;
  }

  private void run(Instruction instruction) {
    if (!instruction.isDotCommand()) {
      runSql(instruction);
      return;
    }
    try {
      runDotCommand(instruction.text());
    } catch (SQLException | Failure e) {
      throw new Failure(ErrorPlace.append(String.valueOf(e.getMessage()), instruction), e);
    } finally {
      destinations.output().flush();
    }
  }

  private void runSql(Instruction sql) {
    long start = System.nanoTime();
    Delivery delivery = new Delivery(destinations, console);
    Execution execution = new Execution(backend, sql.text(), delivery, console);
    current = execution;
    try {
      boolean query = execution.run();
      if (timer) {
        long rows = delivery.rowCount();
        String count = !query ? "" : rows == 1 ? ", 1 row" : ", " + rows + " rows";
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        console.note(String.format(Locale.ROOT, "Time: %.3f s%s", seconds, count));
      }
    } catch (SQLException e) {
      throw new Failure(explain(e, sql, delivery), e);
    } finally {
      current = null;
    }
  }

  private String explain(SQLException e, Instruction sql, Delivery delivery) {
    String message = String.valueOf(e.getMessage());
    StringBuilder text = new StringBuilder(ErrorPlace.explain(message, sql));
    if (message.matches("(?s).*(\\btext\\b|CHAR\\b).*") && !message.contains("types=")) {
      backend.remarksOn(sql.text()).stream()
          .filter(remark -> !delivery.hasShown(remark))
          .forEach(remark -> text.append("\nNote: ").append(remark));
    }
    return text.toString();
  }

  private void runDotCommand(String line) throws SQLException {
    String[] words = line.split("\\s+", 2);
    DotCommand command = DotCommand.named(words[0]);
    String argument = command.argumentIn(words.length < 2 ? "" : words[1]);
    Output output = destinations.output();
    switch (command) {
      case HELP -> output.println(argument.isEmpty() ? Help.overview() : Help.on(argument));
      case TABLES -> backend.tables().forEach(table -> output.println(table.name()));
      case SCHEMA -> Help.schema(backend, argument).forEach(output::println);
      case MODE -> setMode(argument);
      case READ -> read(argument);
      case OUTPUT -> redirect(argument);
      case PLOT -> plotNext(FileNames.path(argument));
      case TIMER -> timer = command.onOrOff(argument);
      case QUIT -> quit = true;
    }
  }

  private void setMode(String name) {
    if (name.isEmpty()) {
      destinations.output().println(destinations.format().name().toLowerCase(Locale.ROOT));
    } else {
      destinations.setFormat(
          Format.named(name).orElseThrow(() -> new Failure(Format.unknown(name))));
    }
  }

  private void read(String file) {
    if (scripts.size() == mostScripts) {
      throw new Failure("Scripts are nested too deeply. Does " + file + " read itself?");
    }
    scripts.addFirst(Script.ofFile(file));
  }

  private void redirect(String file) {
    if (file.isEmpty() || file.equals("stdout")) {
      destinations.redirectToStandardOutput();
    } else {
      destinations.redirectTo(FileNames.path(file));
    }
  }

  private void plotNext(Path file) {
    if (!Plot.isPng(file)) {
      throw new Failure(".plot needs a file name that ends in .png.");
    }
    destinations.plotNext(file);
  }

  /** Stops the running statement and the scripts that it is in. Any thread may call it. */
  public void cancel() {
    cancelled = true;
    Execution execution = current;
    if (execution != null) {
      execution.cancel();
    }
  }
}

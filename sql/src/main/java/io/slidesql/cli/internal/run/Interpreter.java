package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Format;
import io.slidesql.cli.internal.output.Output;
import io.slidesql.cli.internal.output.ResultColumn;
import io.slidesql.cli.internal.output.RowWriter;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.cli.internal.plot.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs scripts. The first instruction that fails ends the script with an exception. */
public final class Interpreter implements AutoCloseable {
  private static final int MAX_NESTING = 32;

  private final Database database;
  private final Settings settings;
  private final Console console;
  private final Output standardOutput;

  private Output output;
  private boolean followsResult;
  private int nesting;
  private volatile boolean quit;
  private volatile boolean cancelled;
  private volatile @Nullable Execution current;

  public Interpreter(Database database, Settings settings, Streams streams, Console console) {
    this.database = database;
    this.settings = settings;
    this.console = console;
    this.standardOutput =
        new Output("standard output", streams.out(), streams.isTerminal(Streams.OUT), console);
    this.output = standardOutput;
  }

  /**
   * Runs scripts one after another.
   *
   * @param plot where to draw the last statement's result
   * @param printsWhilePlotting whether that result is printed even on a terminal
   */
  public void runAll(List<Script> scripts, @Nullable Path plot, boolean printsWhilePlotting) {
    settings.printsWhilePlotting = printsWhilePlotting;
    for (int i = 0; i < scripts.size(); i++) {
      Script script = scripts.get(i);
      for (Instruction next = next(script); next != null; next = next(script)) {
        if (plot != null && scripts.stream().skip(i).allMatch(rest -> rest.peek() == null)) {
          settings.plotNext(plot);
        }
        run(next);
      }
    }
    if (settings.plot != null) {
      throw new Failure("There is nothing to plot, as the last statement is not a query.");
    }
  }

  /**
   * Runs what was typed into the shell, and reports any failure. Returns false to end the shell.
   */
  public boolean runTyped(String text) {
    cancelled = false;
    try {
      run(Script.of(text));
    } catch (RuntimeException | VirtualMachineError problem) {
      quit |= !Failure.report(problem, console, settings.verbose);
    }
    followsResult &= output != standardOutput;
    return !quit;
  }

  private @Nullable Instruction next(Script script) {
    return quit || cancelled ? null : script.next();
  }

  private void run(Script script) {
    for (Instruction next = next(script); next != null; next = next(script)) {
      run(next);
    }
  }

  private void run(Instruction instruction) {
    if (instruction.isDotCommand()) {
      runDotCommand(instruction);
    } else {
      runSql(instruction);
    }
  }

  private void runSql(Instruction sql) {
    long start = System.nanoTime();
    Delivery delivery = new Delivery(this::writersFor, output, console);
    Execution execution = new Execution(database, sql.text(), delivery, console);
    current = execution;
    try {
      boolean query = execution.run();
      if (settings.timer) {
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
    if (execution.wasCancelled()) {
      console.note("Cancelled.");
    }
  }

  private String explain(SQLException e, Instruction sql, Delivery delivery) {
    String message = String.valueOf(e.getMessage());
    StringBuilder text = new StringBuilder(ErrorPlace.explain(message, sql));
    if (message.matches("(?s).*(\\btext\\b|CHAR\\b).*") && !message.contains("types=")) {
      database.remarksOn(sql.text()).stream()
          .filter(remark -> !delivery.hasShown(remark))
          .forEach(remark -> text.append("\nNote: ").append(remark));
    }
    return text.toString();
  }

  private List<RowWriter> writersFor(List<ResultColumn> columns) {
    List<RowWriter> writers = new ArrayList<>();
    Path plot = settings.plot;
    settings.plot = null;
    if (plot != null) {
      writers.add(new Plot(columns, plot, console));
    }
    if (plot == null || settings.printsWhilePlotting || !output.isTerminal()) {
      boolean spaced = settings.format == Format.TABLE || settings.format == Format.MARKDOWN;
      if (followsResult && spaced) {
        output.println("");
      }
      followsResult = true;
      writers.add(0, settings.format.start(columns, output, settings.raw));
    }
    return writers;
  }

  private void runDotCommand(Instruction command) {
    String[] words = command.text().split("\\s+", 2);
    String argument = words.length < 2 ? "" : words[1].replaceFirst("^(['\"])(.*)\\1$", "$2");
    DotCommand known = DotCommand.named(words[0]);
    try {
      switch (known) {
        case HELP -> output.println(argument.isEmpty() ? Help.overview() : Help.on(argument));
        case TABLES -> database.tables().forEach(table -> output.println(table.name()));
        case SCHEMA -> output.println(Help.schema(database, argument));
        case MODE -> setMode(argument);
        case READ -> read(known.required(argument));
        case OUTPUT -> redirect(argument);
        case PLOT -> plotNext(known.required(argument));
        case TIMER -> settings.timer = known.onOrOff(argument);
        case QUIT -> quit = true;
      }
    } catch (SQLException e) {
      throw new Failure(String.valueOf(e.getMessage()), e);
    } catch (IOException | InvalidPathException e) {
      throw Failure.ofFile("write", argument, e);
    } finally {
      output.flush();
    }
  }

  private void setMode(String name) {
    if (name.isEmpty()) {
      output.println(settings.format.name().toLowerCase(Locale.ROOT));
    } else {
      settings.format = Format.named(name).orElseThrow(() -> new Failure(Format.unknown(name)));
    }
  }

  private void read(String file) {
    if (nesting == MAX_NESTING) {
      throw new Failure("Scripts are nested too deeply. Does " + file + " read itself?");
    }
    nesting++;
    try {
      run(Script.ofFile(file));
    } finally {
      nesting--;
    }
  }

  private void redirect(String file) throws IOException {
    Output next =
        file.isEmpty() || file.equals("stdout")
            ? standardOutput
            : new Output(file, Files.newOutputStream(Path.of(file)), false, console);
    Output previous = output;
    output = next;
    followsResult = false;
    if (previous != standardOutput) {
      previous.close();
    }
  }

  private void plotNext(String file) {
    if (!Settings.isPng(Path.of(file))) {
      throw new Failure(".plot needs a file name that ends in .png.");
    }
    settings.plotNext(Path.of(file));
  }

  /** Stops the running statement and the script that it is in. Any thread may call it. */
  public void cancel() {
    cancelled = true;
    Execution execution = current;
    if (execution != null) {
      execution.cancel();
    }
  }

  @Override
  public void close() {
    if (output != standardOutput) {
      output.close();
    }
  }
}

package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Format;
import io.slidesql.cli.internal.output.Output;
import io.slidesql.cli.internal.output.ResultColumn;
import io.slidesql.cli.internal.output.RowWriter;
import io.slidesql.cli.internal.output.Streams;
import io.slidesql.cli.internal.plot.Plot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where results go, and in what form: what flags set and dot commands change. */
public final class Destinations implements AutoCloseable {
  private final Console console;
  private final Output standardOutput;
  private final boolean raw;

  // Rows on a terminal would only bury the note that says where the picture is.
  private final boolean printsWhilePlotting;

  private Output output;
  private Format format;
  private @Nullable Path plot;
  private boolean followsResult;

  /** Starts on standard output; {@code format} is null unless the user chose one. */
  public Destinations(Streams streams, Console console, @Nullable Format format, boolean raw) {
    this.console = console;
    this.standardOutput =
        new Output("standard output", streams.out(), streams.isTerminal(Streams.OUT), console);
    this.raw = raw;
    this.printsWhilePlotting = format != null;
    this.output = standardOutput;
    this.format = Objects.requireNonNullElse(format, Format.TABLE);
  }

  Output output() {
    return output;
  }

  Format format() {
    return format;
  }

  void setFormat(Format format) {
    this.format = format;
  }

  /** Has the next query drawn into a file. */
  public void plotNext(Path file) {
    plot = file;
  }

  boolean awaitsPlot() {
    return plot != null;
  }

  void redirectTo(Path file) {
    try {
      switchTo(new Output(file.toString(), Files.newOutputStream(file), false, console));
    } catch (IOException e) {
      throw Failure.writing(file, e);
    }
  }

  void redirectToStandardOutput() {
    switchTo(standardOutput);
  }

  private void switchTo(Output next) {
    Output previous = output;
    output = next;
    followsResult = false;
    if (previous != standardOutput) {
      previous.close();
    }
  }

  /** On the screen, a prompt parts two results as well as a blank line does. */
  void promptFollows() {
    followsResult &= output != standardOutput;
  }

  /** Starts a result. */
  List<RowWriter> writersFor(List<ResultColumn> columns) {
    List<RowWriter> writers = new ArrayList<>();
    Path picture = plot;
    plot = null;
    if (picture != null) {
      writers.add(new Plot(columns, picture, console));
    }
    if (picture == null || printsWhilePlotting || !output.isTerminal()) {
      if (followsResult && (format == Format.TABLE || format == Format.MARKDOWN)) {
        output.println("");
      }
      followsResult = true;
      writers.add(0, format.start(columns, output, raw));
    }
    return writers;
  }

  @Override
  public void close() {
    redirectToStandardOutput();
  }
}

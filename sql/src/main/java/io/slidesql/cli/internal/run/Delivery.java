package io.slidesql.cli.internal.run;

import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Output;
import io.slidesql.cli.internal.output.ResultColumn;
import io.slidesql.cli.internal.output.RowWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Brings one statement's rows and warnings to the user. Once closed, it prints nothing more. */
final class Delivery {
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final RowWriter[] NO_WRITERS = {};

  private final Function<List<ResultColumn>, List<RowWriter>> destinations;
  private final Output output;
  private final Console console;
  // A quick statement's warnings wait for its end, when their counts are final.
  private final List<String> heldWarnings = new ArrayList<>();
  private final Set<String> shownWarnings = new HashSet<>();

  private RowWriter[] writers = NO_WRITERS;
  private long lastRelease = System.nanoTime();
  private long rowCount;
  private boolean closed;

  Delivery(
      Function<List<ResultColumn>, List<RowWriter>> destinations, Output output, Console console) {
    this.destinations = destinations;
    this.output = output;
    this.console = console;
  }

  synchronized void start(ResultSet rows) throws SQLException {
    if (!closed) {
      writers = destinations.apply(ResultColumn.allOf(rows)).toArray(NO_WRITERS);
    }
  }

  synchronized void writeRow() throws SQLException {
    for (RowWriter writer : writers) {
      writer.writeRow();
    }
    rowCount++;
  }

  synchronized void warn(String message) {
    heldWarnings.add(message);
  }

  synchronized void setFinalWarnings(@Nullable SQLWarning first) {
    if (first != null) {
      heldWarnings.clear();
    }
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      heldWarnings.add(String.valueOf(warning.getMessage()));
    }
  }

  /** Passes on all that is held back. */
  synchronized void release() {
    if (!closed) {
      Arrays.stream(writers).forEach(RowWriter::release);
      flush();
      lastRelease = System.nanoTime();
    }
  }

  /** Releases now and then on a terminal. Elsewhere, a table's layout must not depend on timing. */
  synchronized void releaseIfWatched() {
    if (output.isTerminal() && System.nanoTime() - lastRelease > PATIENCE_NANOS) {
      release();
    }
  }

  private void flush() {
    output.flush();
    heldWarnings.stream().filter(shownWarnings::add).forEach(console::warning);
    heldWarnings.clear();
  }

  /** Ends a result that did not fail. */
  synchronized void finish(boolean cancelled) {
    RowWriter[] finished = cancelled && rowCount == 0 ? NO_WRITERS : writers;
    writers = NO_WRITERS;
    for (RowWriter writer : finished) {
      writer.finish();
      flush();
    }
  }

  /** Prints the good rows before any fault, and the warnings. */
  synchronized void close() {
    RowWriter[] unfinished = writers;
    writers = NO_WRITERS;
    closed = true;
    Arrays.stream(unfinished).forEach(RowWriter::abandon);
    flush();
  }

  synchronized boolean hasShown(String warning) {
    return shownWarnings.contains(warning);
  }

  synchronized long rowCount() {
    return rowCount;
  }
}

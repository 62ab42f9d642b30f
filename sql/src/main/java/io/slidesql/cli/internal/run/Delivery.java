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
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Brings one statement's rows and warnings to the user. Once closed, it prints nothing more. */
final class Delivery {
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final RowWriter[] NO_WRITERS = {};

  private final Destinations destinations;
  private final Output output;
  private final Console console;
  // A quick statement's warnings wait for its end, when their counts are final.
  private final List<String> heldWarnings = new ArrayList<>();
  private final Set<String> shownWarnings = new HashSet<>();

  private RowWriter[] writers = NO_WRITERS;
  private long lastRelease = System.nanoTime();
  private long rowCount;
  private long rowsAtIdle = -1;
  private boolean closed;

  Delivery(Destinations destinations, Console console) {
    this.destinations = destinations;
    this.output = destinations.output();
    this.console = console;
  }

  synchronized void start(ResultSet rows) throws SQLException {
    if (!closed) {
      writers = destinations.writersFor(ResultColumn.allOf(rows)).toArray(NO_WRITERS);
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

  /** Takes those of a running statement's warnings that are new, rather than newly worded. */
  synchronized void setWarningsSoFar(@Nullable SQLWarning first) {
    messages(first).skip(shownWarnings.size()).forEach(heldWarnings::add);
  }

  private static Stream<String> messages(@Nullable SQLWarning first) {
    return Stream.iterate(first, Objects::nonNull, SQLWarning::getNextWarning)
        .map(warning -> String.valueOf(warning.getMessage()));
  }

  synchronized void setFinalWarnings(@Nullable SQLWarning first) {
    if (first != null) {
      heldWarnings.clear();
    }
    messages(first).forEach(heldWarnings::add);
  }

  /** Passes on all that is held back. */
  synchronized void release() {
    if (!closed) {
      Arrays.stream(writers).forEach(RowWriter::release);
      flush();
      lastRelease = System.nanoTime();
    }
  }

  /** Releases, because the source is about to wait for rows. */
  synchronized void idle() {
    rowsAtIdle = rowCount;
    release();
  }

  /** Gives a plot that was not due to be redrawn when the source fell silent another turn. */
  synchronized void releaseIfStillIdle() {
    if (rowsAtIdle == rowCount) {
      release();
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

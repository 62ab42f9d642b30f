package io.slidesql.cli.internal.run;

import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.cli.internal.output.Console;
import io.slidesql.cli.internal.output.Output;
import io.slidesql.cli.internal.output.ResultColumn;
import io.slidesql.cli.internal.output.RowWriter;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of one statement: its rows, its warnings, and its cancelling from another thread. */
final class Execution implements QueryListener {
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
  private static final long REMOTE_FLUSH_MILLIS = 100;

  private final Database database;
  private final Output output;
  private final Console console;
  private final Thread thread = Thread.currentThread();
  // A quick statement's warnings wait for its end, when their counts are final.
  private final List<String> heldWarnings = new ArrayList<>();
  private final Set<String> shownWarnings = new HashSet<>();

  private List<RowWriter> writers = List.of();
  private long lastRelease = System.nanoTime();
  private long rowCount;
  private final Object state = new Object();
  private @Nullable Statement statement;
  private boolean planning;
  private volatile boolean cancelled;

  Execution(Database database, Output output, Console console) {
    this.database = database;
    this.output = output;
    this.console = console;
  }

  /** Runs the statement, and returns whether it was a query. */
  boolean run(String sql, Function<List<ResultColumn>, List<RowWriter>> destinations)
      throws SQLException {
    database.setListener(this);
    console.setRunning(true);
    try (Statement running = database.createStatement()) {
      try {
        boolean query = execute(running, sql);
        if (query) {
          ResultSet rows = running.getResultSet();
          copy(rows, destinations);
        }
        return query;
      } finally {
        console.setRunning(false);
        output.flush();
        showFinalWarnings(running);
      }
    }
  }

  private boolean execute(Statement running, String sql) throws SQLException {
    synchronized (state) {
      statement = running;
      planning = true;
    }
    try {
      return running.execute(sql);
    } finally {
      synchronized (state) {
        planning = false;
        Thread.interrupted();
      }
    }
  }

  private void copy(ResultSet rows, Function<List<ResultColumn>, List<RowWriter>> destinations)
      throws SQLException {
    writers = destinations.apply(ResultColumn.allOf(rows));
    RowWriter[] all = writers.toArray(RowWriter[]::new);
    try {
      if (database.tellsOfWaiting()) {
        while (!cancelled && rows.next()) {
          write(all);
        }
      } else {
        copyRemote(rows, all);
      }
    } catch (SQLException | RuntimeException e) {
      if (!cancelled) {
        // The rows before the fault are good, but they make no picture and no empty table.
        writers.forEach(RowWriter::abandon);
        throw e;
      }
    }
    writers.forEach(RowWriter::finish);
  }

  private void write(RowWriter[] all) throws SQLException {
    for (RowWriter writer : all) {
      writer.writeRow();
    }
    rowCount++;
  }

  /** A remote driver gives no sign before it waits, so a timer passes on what has come. */
  private void copyRemote(ResultSet rows, RowWriter[] all) throws SQLException {
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Object writing = new Object();
    Runnable release =
        () -> {
          synchronized (writing) {
            if (!timer.isShutdown()) {
              idle();
            }
          }
        };
    Future<?> releases =
        timer.scheduleWithFixedDelay(
            release, REMOTE_FLUSH_MILLIS, REMOTE_FLUSH_MILLIS, TimeUnit.MILLISECONDS);
    try {
      while (!cancelled && rows.next()) {
        synchronized (writing) {
          write(all);
          if (releases.isDone()) {
            idle(); // It failed on the timer's thread; now it fails here.
          }
        }
      }
    } finally {
      synchronized (writing) {
        timer.shutdown();
      }
    }
  }

  @Override
  public void idle() {
    writers.forEach(RowWriter::release);
    output.flush();
    heldWarnings.forEach(this::show);
    heldWarnings.clear();
    lastRelease = System.nanoTime();
  }

  @Override
  public void progress(long done, long total) {
    // Only for someone watching: elsewhere, the layout of a table should not depend on timing.
    if (output.isTerminal() && System.nanoTime() - lastRelease > PATIENCE_NANOS) {
      idle();
    }
    console.progress("reading", (double) done / (double) total);
  }

  @Override
  public void warning(String message) {
    heldWarnings.add(message);
  }

  private void showFinalWarnings(Statement finished) throws SQLException {
    SQLWarning first = finished.isClosed() ? null : finished.getWarnings();
    if (first == null) {
      heldWarnings.forEach(this::show);
    }
    for (SQLWarning warning = first; warning != null; warning = warning.getNextWarning()) {
      show(String.valueOf(warning.getMessage()));
    }
  }

  private void show(String warning) {
    if (shownWarnings.add(warning)) {
      console.warning(warning);
    }
  }

  boolean hasShown(String warning) {
    return shownWarnings.contains(warning);
  }

  long rowCount() {
    return rowCount;
  }

  boolean wasCancelled() {
    return cancelled;
  }

  /** Stops the statement, even while it is planned and waits for a file's columns. */
  void cancel() {
    synchronized (state) {
      cancelled = true;
      if (planning) {
        thread.interrupt();
      }
      try {
        if (statement != null && !statement.isClosed()) {
          statement.cancel();
        }
      } catch (SQLException e) {
        console.warning("The statement could not be cancelled: " + e.getMessage());
      }
    }
  }
}

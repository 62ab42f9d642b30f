package io.slidesql.cli.internal.run;

import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.cli.internal.output.Console;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One run of one statement. It has a thread of its own, so that the caller can keep time for it and
 * can leave it behind if it ignores being cancelled.
 */
final class Execution implements QueryListener {
  private static final long TICK_MILLIS = 100;
  private static final int TICKS_TO_STOP = 20;

  private final Database database;
  private final String sql;
  private final Delivery delivery;
  private final Console console;
  private final FutureTask<Boolean> task = new FutureTask<>(this::runHere);
  private final Thread thread = new Thread(task, "slidesql-statement");

  private @Nullable Statement statement;
  private boolean planning;
  private volatile boolean cancelled;

  Execution(Database database, String sql, Delivery delivery, Console console) {
    this.database = database;
    this.sql = sql;
    this.delivery = delivery;
    this.console = console;
  }

  /** Runs the statement, and returns whether it was a query. */
  boolean run() throws SQLException {
    database.setListener(this);
    console.setRunning(true);
    thread.setDaemon(true);
    thread.start();
    try {
      boolean query = await();
      console.setRunning(false);
      delivery.finish(cancelled);
      return query;
    } finally {
      console.setRunning(false);
      if (!task.isDone() && !cancelled) {
        cancel();
      }
      delivery.close();
    }
  }

  private boolean await() throws SQLException {
    for (int ticks = 0; ticks < TICKS_TO_STOP; ticks += cancelled ? 1 : 0) {
      try {
        return task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        if (!database.tellsOfWaiting()) {
          delivery.release();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new Failure("The statement was interrupted.", e);
      } catch (ExecutionException e) {
        if (cancelled) {
          return false;
        } else if (e.getCause() instanceof SQLException cause) {
          throw cause;
        } else if (e.getCause() instanceof Error cause) {
          throw cause;
        }
        throw (RuntimeException) Objects.requireNonNull(e.getCause());
      }
    }
    console.warning("The statement does not stop. It is left to run out in the background.");
    return false;
  }

  private boolean runHere() throws SQLException {
    try (Statement running = database.createStatement()) {
      try {
        boolean query = execute(running);
        if (query) {
          ResultSet rows = running.getResultSet();
          delivery.start(rows);
          while (!cancelled && rows.next()) {
            delivery.writeRow();
          }
        }
        return query;
      } finally {
        delivery.setFinalWarnings(running.isClosed() ? null : running.getWarnings());
      }
    }
  }

  private boolean execute(Statement running) throws SQLException {
    synchronized (this) {
      statement = running;
      planning = true;
    }
    try {
      return !cancelled && running.execute(sql);
    } finally {
      synchronized (this) {
        planning = false;
        Thread.interrupted();
      }
    }
  }

  /** A statement that was left behind still reports to the session's current listener. */
  private boolean isOwnCall() {
    return Thread.currentThread().equals(thread) && !cancelled;
  }

  @Override
  public void idle() {
    if (isOwnCall()) {
      delivery.release();
    }
  }

  @Override
  public void progress(long done, long total) {
    if (isOwnCall()) {
      delivery.releaseIfWatched();
      console.progress("reading", (double) done / (double) total);
    }
  }

  @Override
  public void warning(String message) {
    delivery.warn(message);
  }

  boolean wasCancelled() {
    return cancelled;
  }

  /** Stops the statement, even while it is planned and waits for a file's columns. */
  synchronized void cancel() {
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

package io.slidesql.cli.internal.run;

import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.cli.internal.error.Failure;
import io.slidesql.cli.internal.output.Console;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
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

  /** A quicker statement's warnings wait for its end, when their counts are final. */
  private static final int TICKS_TO_WARNINGS = 10;

  /** How far the statement has come. */
  private enum Stage {
    NOT_STARTED,
    /** It is planned, or as a command it is carried out. */
    EXECUTING,
    FAILED,
    GIVING_ROWS,
    /** It was a command, and has taken effect. */
    DONE
  }

  private final Backend backend;
  private final String sql;
  private final Delivery delivery;
  private final Console console;
  private final FutureTask<Boolean> task = new FutureTask<>(this::runHere);
  private final Thread thread = new Thread(task, "slidesql-statement");

  private @Nullable Statement statement;
  private Stage stage = Stage.NOT_STARTED;
  private volatile boolean cancelled;

  Execution(Backend backend, String sql, Delivery delivery, Console console) {
    this.backend = backend;
    this.sql = sql;
    this.delivery = delivery;
    this.console = console;
  }

  /** Runs the statement, and returns whether it was a query. */
  boolean run() throws SQLException {
    backend.setListener(this);
    console.setRunning(true);
    thread.setDaemon(true);
    thread.start();
    boolean query;
    try {
      query = await();
      console.setRunning(false);
      delivery.finish(cancelled);
    } finally {
      console.setRunning(false);
      if (!task.isDone() && !cancelled) {
        cancel();
      }
      delivery.close();
    }
    if (cancelled) {
      tellOfCancel();
    }
    return query;
  }

  private synchronized void tellOfCancel() {
    if (!task.isDone()) {
      console.warning("The statement does not stop. It is left to run out in the background.");
    } else if (stage == Stage.FAILED && !backend.isEmbedded()) {
      console.note("Cancelled. If it is not a query, the database may carry it out all the same.");
    } else if (stage != Stage.DONE) {
      console.note("Cancelled.");
    }
  }

  private boolean await() throws SQLException {
    long ticks = 0;
    for (int late = 0; late < TICKS_TO_STOP; late += cancelled ? 1 : 0) {
      try {
        return task.get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        tick(++ticks);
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
    return false;
  }

  /** Other drivers tell no listener when they wait or warn, so the clock has to do. */
  private void tick(long ticks) {
    if (backend.isEmbedded()) {
      delivery.releaseIfStillIdle();
      return;
    }
    if (ticks % TICKS_TO_WARNINGS == 0) {
      delivery.setWarningsSoFar(warningsSoFar());
    }
    delivery.release();
  }

  private synchronized @Nullable SQLWarning warningsSoFar() {
    try {
      return stage == Stage.GIVING_ROWS && statement != null ? statement.getWarnings() : null;
    } catch (SQLException justClosed) {
      return null;
    }
  }

  private boolean runHere() throws SQLException {
    try (Statement running = backend.createStatement()) {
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
      if (cancelled) {
        return false;
      }
      statement = running;
      stage = Stage.EXECUTING;
    }
    Stage reached = Stage.FAILED;
    try {
      reached = running.execute(sql) ? Stage.GIVING_ROWS : Stage.DONE;
      return reached == Stage.GIVING_ROWS;
    } finally {
      synchronized (this) {
        stage = reached;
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
      delivery.idle();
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

  /** Stops the statement, even while it is planned and waits for a file's columns. */
  synchronized void cancel() {
    cancelled = true;
    if (stage == Stage.EXECUTING) {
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

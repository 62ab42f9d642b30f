package io.slidesql.client.internal;

import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.driver.DriverMeta.Attempt;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.util.AbstractCursor;
import org.jspecify.annotations.Nullable;

/** A query's rows. It asks for more only when it has none left, so the newest row is not held. */
final class ThinCursor extends AbstractCursor {
  private final ThinMeta server;
  private final Attempt attempt;
  private final long started;
  private Iterator<Object> rows;
  private @Nullable List<?> row;
  private long offset;
  private volatile boolean running;
  private volatile boolean closed;

  ThinCursor(ThinMeta server, Attempt attempt, long started, Meta.Frame first) {
    this.server = server;
    this.attempt = attempt;
    this.started = started;
    this.rows = first.rows.iterator();
    this.running = !first.done;
  }

  @Override
  public boolean next() {
    row = null;
    if (attempt.maxRows() > 0 && offset == attempt.maxRows()) {
      stop();
      return false;
    }
    while (!rows.hasNext()) {
      if (!running && !closed) {
        return false;
      }
      checkWanted();
      Meta.Frame frame = server.nextFrame(attempt, offset);
      rows = frame.rows.iterator();
      if (frame.done) {
        running = false;
      }
    }
    row = (List<?>) rows.next();
    offset++;
    return true;
  }

  private void checkWanted() {
    if (closed || attempt.cancelled().get()) {
      close();
      throw new DriverException(DriverException.CANCELLED, "the statement was cancelled");
    }
    if (!attempt.timeout().isZero() && System.nanoTime() - started > attempt.timeout().toNanos()) {
      close();
      throw timedOut(attempt);
    }
  }

  static DriverException timedOut(Attempt attempt) {
    return new DriverException(
        DriverException.TIMED_OUT,
        "the statement ran past its timeout of %d s".formatted(attempt.timeout().toSeconds()));
  }

  @Override
  protected Getter createGetter(int ordinal) {
    return new AbstractGetter() {
      @Override
      public @Nullable Object getObject() throws SQLException {
        if (row == null) {
          throw new SQLException("the result set is not on a row");
        }
        Object value = row.get(ordinal);
        wasNull[0] = value == null;
        return value;
      }
    };
  }

  private void stop() {
    if (running) {
      running = false;
      server.cancel(attempt.handle());
    }
  }

  @Override
  public void close() {
    closed = true;
    stop();
  }
}

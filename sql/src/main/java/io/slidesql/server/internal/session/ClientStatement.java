package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Prepared;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A client's statement: what was prepared, the query that it runs, and its last command. */
final class ClientStatement {
  /** A checked statement and how its rows travel. */
  record Described(Prepared prepared, WireRows wire) {}

  private final int id;
  private final @Nullable Described prepared;
  private volatile long lastUsed;

  private @Nullable Results results;
  private Cancellation cancellation = Cancellation.unset();
  private @Nullable DriverException closedBecause;

  private final Object commandLock = new Object();
  private volatile boolean runsCommand;
  private @Nullable String lastFingerprint;
  private Supplier<long[]> lastOutcome = () -> new long[0];

  ClientStatement(int id, @Nullable Described prepared, long now) {
    this.id = id;
    this.prepared = prepared;
    this.lastUsed = now;
  }

  int id() {
    return id;
  }

  long lastUsed() {
    return lastUsed;
  }

  void touch(long now) {
    lastUsed = now;
  }

  boolean runsCommand() {
    return runsCommand;
  }

  Described prepared() {
    if (prepared == null) {
      throw new DriverException(DriverException.BAD_REQUEST, "the statement was not prepared");
    }
    return prepared;
  }

  synchronized Results results() {
    if (results == null) {
      throw new DriverException(DriverException.NO_CURSOR, "the statement has run no query");
    }
    return results;
  }

  /** Ends the query that the statement runs, if any, in favour of a new one or of none. */
  synchronized void replaceResults(@Nullable Results next) {
    if (closedBecause != null) {
      throw closedBecause;
    }
    if (results != null) {
      results.stop(new DriverException(DriverException.NO_CURSOR, "the statement was run again"));
    }
    results = next;
  }

  synchronized void stopQuery(DriverException reason) {
    cancellation.flag().set(true);
    if (results != null) {
      results.stop(reason);
    }
  }

  synchronized void close(DriverException reason) {
    closedBecause = reason;
    stopQuery(reason);
  }

  /** Runs a command, unless the request is a retry: that waits for the first try's outcome. */
  long[] once(Exchange exchange, Function<Cancellation, long[]> command) {
    exchange.renewReceipt();
    String fingerprint = exchange.fingerprint();
    synchronized (commandLock) {
      if (fingerprint == null || !fingerprint.equals(lastFingerprint)) {
        Cancellation own = startCommand();
        runsCommand = true;
        lastOutcome = outcomeOf(() -> command.apply(own));
        runsCommand = false;
        lastFingerprint = fingerprint;
      }
      return lastOutcome.get();
    }
  }

  private synchronized Cancellation startCommand() {
    replaceResults(null);
    cancellation = Cancellation.unset();
    return cancellation;
  }

  private static Supplier<long[]> outcomeOf(Supplier<long[]> command) {
    try {
      long[] counts = command.get();
      return () -> counts;
    } catch (RuntimeException | Error e) {
      return () -> {
        throw e;
      };
    }
  }
}

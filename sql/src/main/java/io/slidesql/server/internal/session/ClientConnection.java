package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.connection.Parameters;
import io.slidesql.calcite.internal.connection.SessionState;
import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.engine.Run;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.metadata.JdbcTypes;
import io.slidesql.calcite.internal.operator.Limit;
import io.slidesql.server.internal.session.ClientStatement.Described;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** A client's session and its statements. */
final class ClientConnection {
  private static final SecureRandom IDS = new SecureRandom();

  private final Session session;
  private final SessionState state;
  private final QueryThreads threads;
  private final Duration idle;
  private final LongSupplier clock;
  private final Map<Integer, ClientStatement> statements = new HashMap<>();
  private @Nullable DriverException closedBecause;
  private volatile long lastUsed;

  ClientConnection(
      Session session, boolean mayWrite, QueryThreads threads, Duration idle, LongSupplier clock) {
    this.session = session;
    this.state = new SessionState(session, mayWrite);
    this.threads = threads;
    this.idle = idle;
    this.clock = clock;
    this.lastUsed = clock.getAsLong();
  }

  Session session() {
    return session;
  }

  SessionState state() {
    return state;
  }

  void touch() {
    lastUsed = clock.getAsLong();
  }

  Duration idleFor() {
    return since(lastUsed);
  }

  private Duration since(long time) {
    return Duration.ofNanos(clock.getAsLong() - time);
  }

  private boolean isIdle(ClientStatement statement) {
    return since(statement.lastUsed()).compareTo(idle) > 0;
  }

  Described describe(String sql) {
    SqlLimits.check(sql);
    Prepared prepared = session.prepare(sql);
    return new Described(prepared, new WireRows(JdbcTypes.signature(sql, prepared)));
  }

  /** Returns a random id, so that one from before a restart does not name another statement. */
  static int newId() {
    return 1 + IDS.nextInt(Integer.MAX_VALUE - 1);
  }

  synchronized ClientStatement add(@Nullable Described prepared) {
    if (closedBecause != null) {
      throw closedBecause;
    }
    if (statements.size() >= Limits.STATEMENTS_PER_CONNECTION) {
      makeRoom();
    }
    int id = newId();
    while (statements.containsKey(id)) {
      id = newId();
    }
    ClientStatement statement = new ClientStatement(id, prepared, clock.getAsLong());
    statements.put(id, statement);
    return statement;
  }

  private void makeRoom() {
    ClientStatement oldest =
        statements.values().stream()
            .filter(this::isIdle)
            .min(Comparator.comparingLong(ClientStatement::lastUsed))
            .orElseThrow(
                () ->
                    Limits.exceeded(
                        "the connection has %d open statements, which is the limit; close some"
                            .formatted(statements.size())));
    remove(oldest.id());
  }

  /** Fails in words: told that a statement is missing, Avatica's client would run it again. */
  synchronized ClientStatement statement(int id) {
    ClientStatement statement = statements.get(id);
    if (statement == null) {
      throw new DriverException(
          DriverException.NO_CURSOR,
          "the server does not have this statement: it was closed, was left idle, or is from"
              + " before a restart");
    }
    statement.touch(clock.getAsLong());
    return statement;
  }

  /** Starts a query, of which at most {@code maxRows} rows are wanted if that is above 0. */
  Results start(ClientStatement statement, Described query, List<TypedValue> values, long maxRows) {
    AtomicBoolean cancelled = new AtomicBoolean();
    Run run =
        new Run(
            session,
            new Parameters(query.prepared()).toEngine(values),
            new Cancellation(cancelled, Duration.ZERO));
    Results results = new Results(run, cancelled, query.wire());
    statement.replaceResults(results);
    try {
      threads.start(
          () -> {
            BatchCursor rows = ((Prepared.Query) query.prepared()).open(run);
            return maxRows > 0 ? new Limit(rows, 0, maxRows) : rows;
          },
          results);
    } catch (RuntimeException e) {
      results.stop(e);
      throw e;
    }
    return results;
  }

  synchronized void remove(int id) {
    ClientStatement statement = statements.remove(id);
    if (statement != null) {
      statement.close(new DriverException(DriverException.CANCELLED, "the statement was closed"));
    }
  }

  /** Stops the queries that nobody reads. Their statements can be run again. */
  synchronized void reap() {
    for (ClientStatement statement : statements.values()) {
      // A client that waits for a long command sends nothing, but has not left.
      if (statement.runsCommand()) {
        statement.touch(clock.getAsLong());
        touch();
      }
    }
    List<ClientStatement> unread = statements.values().stream().filter(this::isIdle).toList();
    if (!unread.isEmpty()) {
      DriverException reason =
          new DriverException(
              DriverException.NO_CURSOR,
              "the query was stopped, as its rows were not read for %d s"
                  .formatted(idle.toSeconds()));
      unread.forEach(statement -> statement.stopQuery(reason));
    }
  }

  synchronized void close(DriverException reason) {
    closedBecause = reason;
    statements.values().forEach(statement -> statement.close(reason));
    statements.clear();
  }
}

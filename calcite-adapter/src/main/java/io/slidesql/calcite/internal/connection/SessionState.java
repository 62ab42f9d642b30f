package io.slidesql.calcite.internal.connection;

import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.engine.QueryListener;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.source.QueryException;
import java.sql.Connection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.jdbc.CalciteSchema;
import org.jspecify.annotations.Nullable;

/**
 * What JDBC lets a client set on a session. There are no transactions, but tools turn auto-commit
 * off just to read; so that is allowed, and only a rollback that would have to undo something
 * fails.
 */
public final class SessionState {
  // A listener hears all of a session, but on the thread of the statement that warns.
  private static final ThreadLocal<@Nullable Consumer<String>> WARNINGS = new ThreadLocal<>();

  private final Session session;
  private final boolean mayWrite;
  private volatile boolean autoCommit = true;
  private volatile boolean uncommitted;

  /** Starts with JDBC's defaults, or read-only for good unless the user {@code mayWrite}. */
  public SessionState(Session session, boolean mayWrite) {
    this.session = session;
    this.mayWrite = mayWrite;
    session.setReadOnly(!mayWrite);
    session.setListener(
        new QueryListener() {
          @Override
          public void warning(String message) {
            Consumer<String> command = WARNINGS.get();
            if (command != null) {
              command.accept(message);
            }
          }
        });
  }

  /** Takes the properties that are given, and returns all of them as they now are. */
  public Meta.ConnectionProperties change(Meta.ConnectionProperties wanted) {
    if (wanted.getSchema() != null && !wanted.getSchema().isEmpty()) {
      CalciteSchema schema = session.database().root().getSubSchema(wanted.getSchema(), false);
      if (schema == null) {
        throw new QueryException("there is no schema named " + wanted.getSchema());
      }
      session.setSchema(schema.name);
    }
    if (wanted.isAutoCommit() != null) {
      autoCommit = wanted.isAutoCommit();
    }
    if (autoCommit) {
      commit();
    }
    if (wanted.isReadOnly() != null) {
      session.setReadOnly(wanted.isReadOnly() || !mayWrite);
    }
    return new ConnectionPropertiesImpl(
        autoCommit, session.isReadOnly(), Connection.TRANSACTION_NONE, null, session.schema());
  }

  /** Runs a command once for each set of parameters, and returns the rows that each changed. */
  public long[] execute(
      Prepared statement,
      List<List<TypedValue>> parameterSets,
      Cancellation cancellation,
      Consumer<String> warnings) {
    if (!(statement instanceof Prepared.Command command)) {
      throw new QueryException("a batch cannot hold a query");
    }
    Parameters parameters = new Parameters(command);
    WARNINGS.set(warnings);
    try {
      long[] counts =
          command
              .action()
              .execute(parameterSets.stream().map(parameters::toEngine).toList(), cancellation);
      uncommitted = !autoCommit;
      return counts;
    } finally {
      WARNINGS.remove();
    }
  }

  /** Runs statements in turn. If one fails, the error says how many took effect. */
  public long[] executeAll(
      List<String> statements, Cancellation cancellation, Consumer<String> warnings) {
    long[] counts = new long[statements.size()];
    for (int i = 0; i < counts.length; i++) {
      try {
        counts[i] =
            execute(session.prepare(statements.get(i)), List.of(List.of()), cancellation, warnings)[
                0];
      } catch (QueryException e) {
        throw i == 0
            ? e
            : new QueryException(
                "statement %d of the batch failed, and those before it took effect: %s"
                    .formatted(i + 1, e.getMessage()),
                // The cause tells a timeout or a cancellation from other failures.
                Objects.requireNonNullElse(e.getCause(), e));
      }
    }
    return counts;
  }

  public void commit() {
    uncommitted = false;
  }

  public void rollback() {
    if (uncommitted) {
      uncommitted = false;
      throw new DriverException(
          DriverException.NOT_SUPPORTED,
          "cannot roll back: there are no transactions, and each statement took effect at once");
    }
  }
}

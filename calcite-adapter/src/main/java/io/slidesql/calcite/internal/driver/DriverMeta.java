package io.slidesql.calcite.internal.driver;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.NoSuchStatementException;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.avatica.util.Cursor;
import org.jspecify.annotations.Nullable;

/** Runs statements with cursors of its own, since Avatica's hold back a stream's newest row. */
public abstract class DriverMeta extends MetaImpl {
  /**
   * What JDBC has set for one run of a statement.
   *
   * @param maxRows 0 for all of them
   * @param timeout zero for none
   */
  public record Attempt(
      StatementHandle handle,
      long maxRows,
      int fetchSize,
      Duration timeout,
      AtomicBoolean cancelled) {}

  /** What a statement gave. */
  public sealed interface Outcome {
    /** A query's rows. */
    record Rows(Signature signature, Cursor cursor) implements Outcome {}

    /** How many rows a command changed. */
    record Count(long rows) implements Outcome {}
  }

  private final Map<Integer, Cursor> unclaimed = new ConcurrentHashMap<>();
  private final AtomicInteger listings = new AtomicInteger();

  protected DriverMeta(AvaticaConnection connection) {
    super(connection);
  }

  protected abstract Outcome run(Attempt attempt, String sql);

  protected abstract Outcome runPrepared(Attempt attempt, List<TypedValue> values);

  protected abstract long[] runBatch(Attempt attempt, List<String> statements);

  protected abstract long[] runPreparedBatch(Attempt attempt, List<List<TypedValue>> rows);

  /** Returns the warnings of a statement's last run. */
  protected abstract List<String> warnings(StatementHandle handle);

  /** Follows up on a statement's cancel flag having been set. */
  protected void cancel(StatementHandle handle) {}

  /** Returns whether the database answers in time; zero sets no limit. */
  protected boolean answers(Duration timeout) {
    return true;
  }

  /** Returns the columns that JDBC lays down for a listing, given Avatica's class for its rows. */
  public static List<ColumnMetaData> columnsOf(Class<?> row) {
    return fieldMetaData(row).columns;
  }

  /** Returns a listing, under a negative statement id that only the driver knows. */
  protected final MetaResultSet listing(Signature signature, Frame rows) {
    return MetaResultSet.create(connection.id, listings.decrementAndGet(), true, signature, rows);
  }

  @Override
  protected final <E> MetaResultSet createEmptyResultSet(Class<E> row) {
    return listing(
        Signature.create(columnsOf(row), "", List.of(), CursorFactory.LIST, StatementType.SELECT),
        Frame.EMPTY);
  }

  @Override
  public final ExecuteResult prepareAndExecute(
      StatementHandle handle,
      String sql,
      long maxRows,
      int firstFrameRows,
      PrepareCallback callback)
      throws NoSuchStatementException {
    try {
      callback.clear();
      MetaResultSet result = result(handle, run(attempt(handle), sql));
      synchronized (callback.getMonitor()) {
        callback.assign(result.signature, null, result.updateCount);
      }
      callback.execute();
      return new ExecuteResult(List.of(result));
    } catch (SQLException e) {
      throw new DriverException(DriverException.GENERAL, String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public final ExecuteResult execute(
      StatementHandle handle, List<TypedValue> values, int firstFrameRows)
      throws NoSuchStatementException {
    return new ExecuteResult(List.of(result(handle, runPrepared(attempt(handle), values))));
  }

  @Override
  public final ExecuteBatchResult prepareAndExecuteBatch(
      StatementHandle handle, List<String> statements) throws NoSuchStatementException {
    return new ExecuteBatchResult(runBatch(attempt(handle), statements));
  }

  @Override
  public final ExecuteBatchResult executeBatch(StatementHandle handle, List<List<TypedValue>> rows)
      throws NoSuchStatementException {
    return new ExecuteBatchResult(runPreparedBatch(attempt(handle), rows));
  }

  private Attempt attempt(StatementHandle handle) throws NoSuchStatementException {
    AvaticaStatement statement = connection.statementMap.get(handle.id);
    if (statement == null) {
      throw new NoSuchStatementException(handle);
    }
    AtomicBoolean cancelled = connection.getCancelFlag(handle);
    cancelled.set(false);
    try {
      return new Attempt(
          handle,
          statement.getLargeMaxRows(),
          statement.getFetchSize(),
          Duration.ofSeconds(statement.getQueryTimeout()),
          cancelled);
    } catch (SQLException e) {
      throw new DriverException(DriverException.GENERAL, "the statement is closed", e);
    }
  }

  private MetaResultSet result(StatementHandle handle, Outcome outcome) {
    if (outcome instanceof Outcome.Rows rows) {
      unclaimed.put(handle.id, rows.cursor());
      return MetaResultSet.create(handle.connectionId, handle.id, false, rows.signature(), null);
    }
    return MetaResultSet.count(handle.connectionId, handle.id, ((Outcome.Count) outcome).rows());
  }

  /** Hands over the rows of the query that a statement has just started, if it has. */
  final @Nullable Cursor claimRows(StatementHandle handle) {
    return unclaimed.remove(handle.id);
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica's interface demands it
  public final ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, PrepareCallback callback)
      throws NoSuchStatementException {
    return prepareAndExecute(handle, sql, maxRows, 0, callback);
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica's interface demands it
  public final ExecuteResult execute(StatementHandle handle, List<TypedValue> values, long maxRows)
      throws NoSuchStatementException {
    return execute(handle, values, 0);
  }

  /** Avatica never asks: a query has its own cursor, and a listing is all in its first frame. */
  @Override
  public final Frame fetch(StatementHandle handle, long offset, int maxRows) {
    return Frame.EMPTY;
  }

  @Override
  public final boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    return false;
  }
}

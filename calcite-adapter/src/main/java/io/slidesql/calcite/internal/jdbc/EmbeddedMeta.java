package io.slidesql.calcite.internal.jdbc;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.engine.Run;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.operator.Limit;
import io.slidesql.calcite.internal.source.QueryException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.AvaticaResultSet;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.avatica.NoSuchStatementException;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** Runs an embedded connection's statements. */
public final class EmbeddedMeta extends MetaImpl {
  private record Started(Run run, BatchCursor rows) {}

  private final Map<Integer, Prepared> prepared = new ConcurrentHashMap<>();
  private final Map<Integer, Started> started = new ConcurrentHashMap<>();

  public EmbeddedMeta(AvaticaConnection connection) {
    super(connection);
    connProps.setAutoCommit(true).setReadOnly(false);
    connProps.setDirty(false);
  }

  private Session session() {
    return ((EmbeddedConnection) connection).session();
  }

  @Override
  public synchronized StatementHandle createStatement(ConnectionHandle handle) {
    return super.createStatement(handle);
  }

  @Override
  public StatementHandle prepare(ConnectionHandle connectionHandle, String sql, long maxRows) {
    Prepared statement = session().prepare(sql);
    StatementHandle handle = createStatement(connectionHandle);
    handle.signature = JdbcTypes.signature(sql, statement);
    prepared.put(handle.id, statement);
    return handle;
  }

  @Override
  public ExecuteResult prepareAndExecute(
      StatementHandle handle,
      String sql,
      long maxRows,
      int firstFrameRows,
      PrepareCallback callback)
      throws NoSuchStatementException {
    try {
      callback.clear();
      Prepared statement = session().prepare(sql);
      Signature signature = JdbcTypes.signature(sql, statement);
      MetaResultSet result = run(handle, statement, signature, List.of());
      synchronized (callback.getMonitor()) {
        callback.assign(signature, null, result.updateCount);
      }
      callback.execute();
      return new ExecuteResult(List.of(result));
    } catch (SQLException e) {
      throw QueryException.of(e, "");
    }
  }

  @Override
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, int firstFrameRows)
      throws NoSuchStatementException {
    Signature signature = statementOf(handle).handle.signature;
    return new ExecuteResult(List.of(run(handle, preparedOf(handle), signature, values)));
  }

  private MetaResultSet run(
      StatementHandle handle, Prepared statement, Signature signature, List<TypedValue> values)
      throws NoSuchStatementException {
    started.remove(handle.id);
    if (values.size() < statement.parameterTypes().size()) {
      throw new QueryException("a statement with ? parameters must be run as a PreparedStatement");
    }
    List<@Nullable Object> parameters = Parameters.toEngine(values);
    if (statement instanceof Prepared.Command command) {
      long count = command.action().execute(List.of(parameters))[0];
      return MetaResultSet.count(handle.connectionId, handle.id, count);
    }
    AtomicBoolean cancelled = connection.getCancelFlag(handle);
    cancelled.set(false);
    try {
      AvaticaStatement jdbc = statementOf(handle);
      Run run =
          new Run(session(), parameters, cancelled, Duration.ofSeconds(jdbc.getQueryTimeout()));
      BatchCursor rows = ((Prepared.Query) statement).open(run);
      long maxRows = jdbc.getLargeMaxRows();
      started.put(handle.id, new Started(run, maxRows > 0 ? new Limit(rows, 0, maxRows) : rows));
    } catch (SQLException e) {
      throw QueryException.of(e, "");
    }
    return MetaResultSet.create(handle.connectionId, handle.id, false, signature, null);
  }

  /** Returns the result set of the query that a statement has just started, if it has. */
  @Nullable AvaticaResultSet resultSet(
      AvaticaStatement statement, Signature signature, TimeZone zone) throws SQLException {
    Started query = started.get(statement.handle.id);
    return query == null
        ? null
        : new EmbeddedResultSet(statement, signature, zone, query.run(), query.rows());
  }

  @Nullable Run lastRun(StatementHandle handle) {
    Started query = started.get(handle.id);
    return query == null ? null : query.run();
  }

  @Override
  public ExecuteBatchResult executeBatch(StatementHandle handle, List<List<TypedValue>> rows)
      throws NoSuchStatementException {
    return new ExecuteBatchResult(
        command(preparedOf(handle))
            .action()
            .execute(rows.stream().map(Parameters::toEngine).toList()));
  }

  @Override
  public ExecuteBatchResult prepareAndExecuteBatch(
      StatementHandle handle, List<String> statements) {
    return new ExecuteBatchResult(
        statements.stream()
            .mapToLong(
                sql -> command(session().prepare(sql)).action().execute(List.of(List.of()))[0])
            .toArray());
  }

  private static Prepared.Command command(Prepared statement) {
    if (statement instanceof Prepared.Command command) {
      return command;
    }
    throw new QueryException("a batch cannot hold a query");
  }

  private AvaticaStatement statementOf(StatementHandle handle) throws NoSuchStatementException {
    return known(connection.statementMap.get(handle.id), handle);
  }

  private Prepared preparedOf(StatementHandle handle) throws NoSuchStatementException {
    return known(prepared.get(handle.id), handle);
  }

  private static <T> T known(@Nullable T found, StatementHandle handle)
      throws NoSuchStatementException {
    if (found == null) {
      throw new NoSuchStatementException(handle);
    }
    return found;
  }

  @Override
  public void closeStatement(StatementHandle handle) {
    prepared.remove(handle.id);
    started.remove(handle.id);
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica's interface demands it
  public ExecuteResult prepareAndExecute(
      StatementHandle handle, String sql, long maxRows, PrepareCallback callback)
      throws NoSuchStatementException {
    return prepareAndExecute(handle, sql, maxRows, 0, callback);
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester") // Avatica's interface demands it
  public ExecuteResult execute(StatementHandle handle, List<TypedValue> values, long maxRows)
      throws NoSuchStatementException {
    return execute(handle, values, 0);
  }

  /** Rows come from {@link EmbeddedResultSet}, and metadata in its first frame. */
  @Override
  public Frame fetch(StatementHandle handle, long offset, int maxRows) {
    return Frame.EMPTY;
  }

  @Override
  public boolean syncResults(StatementHandle handle, QueryState state, long offset) {
    return false;
  }

  /** Every statement takes effect at once. */
  @Override
  public void commit(ConnectionHandle handle) {}

  @Override
  public void rollback(ConnectionHandle handle) {}
}

package io.slidesql.calcite.internal.embedded;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.connection.Parameters;
import io.slidesql.calcite.internal.connection.SessionState;
import io.slidesql.calcite.internal.driver.DriverConnection;
import io.slidesql.calcite.internal.driver.DriverMeta;
import io.slidesql.calcite.internal.engine.Cancellation;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.engine.Run;
import io.slidesql.calcite.internal.engine.Session;
import io.slidesql.calcite.internal.metadata.DialectListings;
import io.slidesql.calcite.internal.metadata.FunctionListings;
import io.slidesql.calcite.internal.metadata.JdbcTypes;
import io.slidesql.calcite.internal.metadata.MetadataRows;
import io.slidesql.calcite.internal.metadata.TableListings;
import io.slidesql.calcite.internal.operator.Limit;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.Signature;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** Runs an embedded connection's statements, on a database of its own. */
public final class EmbeddedMeta extends DriverMeta {
  private record Described(Prepared statement, Signature signature) {}

  private final Session session;
  private final SessionState state;
  private final Map<Integer, Described> prepared = new ConcurrentHashMap<>();
  private final Map<Integer, Supplier<List<String>>> warnings = new ConcurrentHashMap<>();

  public EmbeddedMeta(AvaticaConnection connection) {
    super(connection);
    String data = ((DriverConnection) connection).property("data");
    session =
        new Session(
            data == null ? new Database() : Database.open(Path.of(data), Policy.DEFAULT, Map.of()));
    state = new SessionState(session, true);
  }

  Session session() {
    return session;
  }

  @Override
  public synchronized StatementHandle createStatement(ConnectionHandle handle) {
    return super.createStatement(handle);
  }

  @Override
  public StatementHandle prepare(ConnectionHandle connectionHandle, String sql, long maxRows) {
    Described statement = describe(sql);
    StatementHandle handle = createStatement(connectionHandle);
    handle.signature = statement.signature();
    prepared.put(handle.id, statement);
    return handle;
  }

  private Described describe(String sql) {
    Prepared statement = session.prepare(sql);
    return new Described(statement, JdbcTypes.signature(sql, statement));
  }

  @Override
  protected Outcome run(Attempt attempt, String sql) {
    warnings.remove(attempt.handle().id);
    return start(attempt, describe(sql), List.of());
  }

  @Override
  protected Outcome runPrepared(Attempt attempt, List<TypedValue> values) {
    warnings.remove(attempt.handle().id);
    return start(attempt, preparedOf(attempt.handle()), values);
  }

  private Outcome start(Attempt attempt, Described described, List<TypedValue> values) {
    Cancellation cancellation = cancellation(attempt);
    if (!(described.statement() instanceof Prepared.Query query)) {
      long[] counts =
          state.execute(
              described.statement(),
              List.of(values),
              cancellation,
              collectWarnings(attempt.handle()));
      return new Outcome.Count(counts[0]);
    }
    List<@Nullable Object> parameters = new Parameters(query).toEngine(values);
    Run run = new Run(session, parameters, cancellation);
    warnings.put(attempt.handle().id, run::warnings);
    BatchCursor rows = query.open(run);
    return new Outcome.Rows(
        described.signature(),
        new BatchRows(attempt.maxRows() > 0 ? new Limit(rows, 0, attempt.maxRows()) : rows));
  }

  @Override
  protected List<String> warnings(StatementHandle handle) {
    return warnings.getOrDefault(handle.id, List::of).get();
  }

  /** Starts a new list of warnings for a statement that runs commands. */
  private Consumer<String> collectWarnings(StatementHandle handle) {
    List<String> collected = new CopyOnWriteArrayList<>();
    warnings.put(handle.id, () -> collected);
    return collected::add;
  }

  @Override
  protected long[] runBatch(Attempt attempt, List<String> statements) {
    return state.executeAll(statements, cancellation(attempt), collectWarnings(attempt.handle()));
  }

  @Override
  protected long[] runPreparedBatch(Attempt attempt, List<List<TypedValue>> rows) {
    StatementHandle handle = attempt.handle();
    return state.execute(
        preparedOf(handle).statement(), rows, cancellation(attempt), collectWarnings(handle));
  }

  private static Cancellation cancellation(Attempt attempt) {
    return new Cancellation(attempt.cancelled(), attempt.timeout());
  }

  private Described preparedOf(StatementHandle handle) {
    Described statement = prepared.get(handle.id);
    if (statement == null) {
      throw new QueryException("the statement is closed");
    }
    return statement;
  }

  @Override
  public void closeStatement(StatementHandle handle) {
    prepared.remove(handle.id);
    warnings.remove(handle.id);
  }

  @Override
  public void closeConnection(ConnectionHandle handle) {
    session.database().close();
  }

  @Override
  public ConnectionProperties connectionSync(ConnectionHandle handle, ConnectionProperties wanted) {
    return state.change(wanted);
  }

  @Override
  public void commit(ConnectionHandle handle) {
    state.commit();
  }

  @Override
  public void rollback(ConnectionHandle handle) {
    state.rollback();
  }

  @Override
  public Map<DatabaseProperty, Object> getDatabaseProperties(ConnectionHandle handle) {
    return DialectListings.properties();
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, String catalog, Pat schema) {
    return result(TableListings.schemas(session.database(), catalog, schema.s));
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    return result(TableListings.tableTypes());
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle, String catalog, Pat schema, Pat table, List<String> types) {
    return result(TableListings.tables(session.database(), catalog, schema.s, table.s, types));
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, String catalog, Pat schema, Pat table, Pat column) {
    return result(TableListings.columns(session.database(), catalog, schema.s, table.s, column.s));
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return result(DialectListings.types());
  }

  @Override
  public MetaResultSet getFunctions(
      ConnectionHandle handle, String catalog, Pat schema, Pat function) {
    return result(FunctionListings.functions(catalog, schema.s, function.s));
  }

  @Override
  public MetaResultSet getFunctionColumns(
      ConnectionHandle handle, String catalog, Pat schema, Pat function, Pat column) {
    return result(FunctionListings.columns(catalog, schema.s, function.s, column.s));
  }

  private MetaResultSet result(MetadataRows rows) {
    return listing(rows.signature(), rows.frame());
  }
}

package io.slidesql.calcite.internal.engine;

import com.google.common.base.Suppliers;
import io.slidesql.calcite.internal.catalog.Catalog;
import io.slidesql.calcite.internal.insert.Insertion;
import io.slidesql.calcite.internal.parse.Statement;
import io.slidesql.calcite.internal.parse.StatementParser;
import io.slidesql.calcite.internal.plan.Planner;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.jdbc.CalciteFactory;
import org.apache.calcite.jdbc.CalciteJdbc41Factory;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;

/** One client's use of a database. Several threads may run statements on it at once. */
public final class Session {
  private final Database database;
  private final RecentPlans recent;
  private final Supplier<CalciteConnection> calcite = Suppliers.memoize(this::connectCalcite);
  private volatile QueryListener listener = new QueryListener() {};
  private volatile String schema = Catalog.SCHEMA;

  private volatile boolean readOnly;
  private final boolean operator;

  /** Starts a session that reaches what the database's policy allows. */
  public Session(Database database) {
    this(database, false);
  }

  private Session(Database database, boolean operator) {
    this.database = database;
    this.operator = operator;
    this.recent = new RecentPlans(database.catalog());
  }

  /** Starts a session for the operator's own statements, which may reach any file or place. */
  public static Session ofOperator(Database database) {
    return new Session(database, true);
  }

  /** Sets whether CREATE, DROP and INSERT are refused, those prepared earlier included. */
  public void setReadOnly(boolean readOnly) {
    this.readOnly = readOnly;
  }

  public boolean isReadOnly() {
    return readOnly;
  }

  private void checkWritable() {
    if (readOnly) {
      throw new QueryException("this connection is read-only, so it cannot CREATE, DROP or INSERT");
    }
  }

  /** Returns the session behind a {@code jdbc:slidesql:} connection. */
  public static Session of(Connection connection) throws SQLException {
    return connection.unwrap(Session.class);
  }

  public Database database() {
    return database;
  }

  /** Gives a source a name, under which it can be read as a table and as a stream. */
  public void register(String name, Source source) {
    database.catalog().register(name, source);
  }

  public void setListener(QueryListener listener) {
    this.listener = listener;
  }

  QueryListener listener() {
    return listener;
  }

  /** Returns the schema in which names are looked up first. */
  public String schema() {
    return schema;
  }

  public void setSchema(String schema) {
    this.schema = schema;
  }

  /** Checks a statement, throwing {@link QueryException} with a complete message if it is wrong. */
  public Prepared prepare(String sql) {
    return recent.get(
        sql, schema, () -> explained(sql, () -> prepare(sql, StatementParser.parse(sql))));
  }

  private Prepared prepare(String sql, Statement statement) {
    if (statement instanceof Statement.Query query) {
      return new Prepared.Query(planner().plan(query.query()));
    }
    if (statement instanceof Statement.Explain explain) {
      String text = RelOptUtil.toString(planner().plan(explain.query()).root());
      return new Prepared.Query(
          planner()
              .plan(
                  StatementParser.parseQuery(
                      "SELECT CAST('%s' AS VARCHAR) AS \"PLAN\""
                          .formatted(text.replace("'", "''")))));
    }
    if (statement instanceof Statement.Create create) {
      return command(sql, () -> database.catalog().create(create, operator, planner()));
    }
    if (statement instanceof Statement.Drop drop) {
      return command(sql, () -> database.catalog().drop(drop));
    }
    Inserts inserts = new Inserts(this);
    Insertion insertion = inserts.prepare(((Statement.Insert) statement).insert());
    return command(
        sql,
        insertion.parameterTypes(),
        (parameterSets, cancellation) ->
            insertion.execute(parameterSets, inserts.runner(cancellation)));
  }

  private Prepared command(String sql, Runnable action) {
    return command(
        sql,
        List.of(),
        (parameterSets, cancellation) -> {
          parameterSets.forEach(none -> action.run());
          return new long[parameterSets.size()];
        });
  }

  private Prepared command(String sql, List<RelDataType> parameters, Prepared.Action action) {
    return new Prepared.Command(
        parameters,
        (parameterSets, cancellation) ->
            explained(
                sql,
                () -> {
                  checkWritable();
                  return action.execute(parameterSets, cancellation);
                }));
  }

  private <T> T explained(String sql, Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      // Calcite refuses some queries by an AssertionError.
      throw Failures.explain(e, message -> NearestName.hint(message, sql, database.root()));
    }
  }

  Planner planner() {
    return new Planner(
        database.root(), List.of(List.of(schema), List.of(Catalog.SCHEMA), List.of()));
  }

  /** Returns a stock Calcite connection to the same schemas, which other adapters expect. */
  public CalciteConnection calciteConnection() {
    return calcite.get();
  }

  private CalciteConnection connectCalcite() {
    CalciteFactory factory = new CalciteJdbc41Factory();
    return (CalciteConnection)
        factory.newConnection(
            new Driver(),
            factory,
            Driver.CONNECT_STRING_PREFIX,
            new Properties(),
            database.root(),
            null);
  }
}

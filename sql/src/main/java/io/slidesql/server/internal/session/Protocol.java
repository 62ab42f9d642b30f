package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.driver.DriverException;
import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.metadata.DialectListings;
import io.slidesql.calcite.internal.metadata.FunctionListings;
import io.slidesql.calcite.internal.metadata.MetadataRows;
import io.slidesql.calcite.internal.metadata.TableListings;
import io.slidesql.calcite.internal.rel.Flow;
import io.slidesql.client.internal.Extensions;
import io.slidesql.server.internal.session.ClientStatement.Described;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.JsonService;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/**
 * Answers one request. It stands in for Avatica's LocalService and Meta, which know neither who
 * asks nor what a retry is, and which turn some failures into "run it again".
 */
public final class Protocol {
  private final Connections connections;
  private final Exchange exchange;

  public Protocol(Connections connections, Exchange exchange) {
    this.connections = connections;
    this.exchange = exchange;
  }

  public Service.Response answer(Service.Request request) {
    if (request instanceof Service.FetchRequest fetch) {
      return fetch(fetch);
    }
    if (request instanceof Service.ExecuteRequest execute) {
      return execute(execute);
    }
    if (request instanceof Service.PrepareAndExecuteRequest execute) {
      return prepareAndExecute(execute);
    }
    if (request instanceof Service.ExecuteBatchRequest batch) {
      return executeBatch(batch);
    }
    if (request instanceof Service.PrepareAndExecuteBatchRequest batch) {
      return executeAll(batch);
    }
    if (request instanceof Service.PrepareRequest prepare) {
      return prepare(prepare);
    }
    if (request instanceof Service.CreateStatementRequest create) {
      int id = connection(create.connectionId).add(null).id();
      return new Service.CreateStatementResponse(create.connectionId, id, null);
    }
    if (request instanceof Service.CloseStatementRequest close) {
      return closeStatement(close);
    }
    return aboutConnection(request);
  }

  private Service.Response aboutConnection(Service.Request request) {
    if (request instanceof Service.OpenConnectionRequest open) {
      // The client's properties are dropped unread: in Calcite they load classes and read files.
      connections.open(exchange.user(), open.connectionId);
      exchange.renewReceipt();
      return new Service.OpenConnectionResponse(null);
    }
    if (request instanceof Service.CloseConnectionRequest close) {
      connections.remove(exchange.user(), close.connectionId);
      return new Service.CloseConnectionResponse(null);
    }
    if (request instanceof Service.ConnectionSyncRequest sync) {
      return new Service.ConnectionSyncResponse(
          connection(sync.connectionId).state().change(given(sync.connProps, "connProps")), null);
    }
    if (request instanceof Service.CommitRequest commit) {
      connection(commit.connectionId).state().commit();
      return bare("commit");
    }
    if (request instanceof Service.RollbackRequest rollback) {
      connection(rollback.connectionId).state().rollback();
      return bare("rollback");
    }
    return metadata(request);
  }

  /** Makes a response whose class has no public constructor. */
  private static Service.Response bare(String kind) {
    return JsonService.MAPPER.convertValue(Map.of("response", kind), Service.Response.class);
  }

  private Service.Response metadata(Service.Request request) {
    if (request instanceof Service.DatabasePropertyRequest) {
      return new Service.DatabasePropertyResponse(DialectListings.properties(), null);
    }
    if (request instanceof Service.CatalogsRequest ask) {
      return listing(ask.connectionId, database -> TableListings.catalogs());
    }
    if (request instanceof Service.TableTypesRequest ask) {
      return listing(ask.connectionId, database -> TableListings.tableTypes());
    }
    if (request instanceof Service.TypeInfoRequest ask) {
      return listing(ask.connectionId, database -> DialectListings.types());
    }
    if (request instanceof Service.SchemasRequest ask) {
      return listing(
          ask.connectionId,
          database -> TableListings.schemas(database, ask.catalog, ask.schemaPattern));
    }
    if (request instanceof Service.TablesRequest ask) {
      return listing(
          ask.connectionId,
          database ->
              TableListings.tables(
                  database, ask.catalog, ask.schemaPattern, ask.tableNamePattern, ask.typeList));
    }
    if (request instanceof Service.ColumnsRequest ask) {
      return listing(ask.connectionId, database -> columns(database, ask));
    }
    // Only SyncResultsRequest is left: run the query again, and skip as many rows as were read.
    throw new DriverException(
        DriverException.NOT_SUPPORTED, "a query cannot be resumed, as it would miss rows");
  }

  private MetadataRows columns(Database database, Service.ColumnsRequest ask) {
    if (exchange.calls(Extensions.FUNCTIONS)) {
      return FunctionListings.functions(ask.catalog, ask.schemaPattern, ask.tableNamePattern);
    }
    return exchange.calls(Extensions.FUNCTION_COLUMNS)
        ? FunctionListings.columns(
            ask.catalog, ask.schemaPattern, ask.tableNamePattern, ask.columnNamePattern)
        : TableListings.columns(
            database, ask.catalog, ask.schemaPattern, ask.tableNamePattern, ask.columnNamePattern);
  }

  /** A listing is sent whole and nothing is kept, so a tool that never closes one costs nothing. */
  private Service.Response listing(String connectionId, Function<Database, MetadataRows> list) {
    MetadataRows rows = list.apply(connection(connectionId).session().database());
    return new Service.ResultSetResponse(
        connectionId, ClientConnection.newId(), true, rows.signature(), rows.frame(), -1, null);
  }

  private Service.Response prepare(Service.PrepareRequest request) {
    ClientConnection connection = connection(request.connectionId);
    Described described = connection.describe(given(request.sql, "sql"));
    int id = connection.add(described).id();
    return new Service.PrepareResponse(
        new Meta.StatementHandle(request.connectionId, id, described.wire().signature()), null);
  }

  private Service.Response prepareAndExecute(Service.PrepareAndExecuteRequest request) {
    ClientConnection connection = connection(request.connectionId);
    connection.statement(request.statementId).replaceResults(null);
    return run(
        new Meta.StatementHandle(request.connectionId, request.statementId, null),
        connection.describe(given(request.sql, "sql")),
        List.of(),
        request.maxRowCount,
        request.maxRowsInFirstFrame);
  }

  private Service.Response execute(Service.ExecuteRequest request) {
    Meta.StatementHandle handle = given(request.statementHandle, "statementHandle");
    return run(
        handle,
        connection(handle.connectionId).statement(handle.id).prepared(),
        Objects.requireNonNullElse(request.parameterValues, List.of()),
        0,
        request.maxRowCount);
  }

  private Service.Response run(
      Meta.StatementHandle handle,
      Described described,
      List<TypedValue> values,
      long maxRows,
      int firstFrameRows) {
    ClientConnection connection = connection(handle.connectionId);
    ClientStatement statement = connection.statement(handle.id);
    Service.ResultSetResponse result;
    if (described.prepared() instanceof Prepared.Query query) {
      Results results = connection.start(statement, described, values, maxRows);
      Meta.Frame first =
          results.first(firstFrameRows, Flow.of(query.plan().root()) == Flow.ENDLESS);
      results.warnings().forEach(exchange::warn);
      result =
          new Service.ResultSetResponse(
              handle.connectionId, handle.id, false, described.wire().signature(), first, -1, null);
    } else {
      long[] counts =
          statement.once(
              exchange,
              cancellation ->
                  connection
                      .state()
                      .execute(
                          described.prepared(), List.of(values), cancellation, exchange::warn));
      result =
          new Service.ResultSetResponse(
              handle.connectionId, handle.id, false, null, null, counts[0], null);
    }
    return new Service.ExecuteResponse(List.of(result), false, null);
  }

  private Service.Response fetch(Service.FetchRequest request) {
    Results results = connection(request.connectionId).statement(request.statementId).results();
    Meta.Frame frame = results.fetch(request.offset, request.fetchMaxRowCount);
    results.warnings().forEach(exchange::warn);
    return new Service.FetchResponse(frame, false, false, null);
  }

  private Service.Response executeBatch(Service.ExecuteBatchRequest request) {
    ClientConnection connection = connection(request.connectionId);
    ClientStatement statement = connection.statement(request.statementId);
    long[] counts =
        statement.once(
            exchange,
            cancellation ->
                connection
                    .state()
                    .execute(
                        statement.prepared().prepared(),
                        given(request.parameterValues, "parameterValues"),
                        cancellation,
                        exchange::warn));
    return new Service.ExecuteBatchResponse(
        request.connectionId, request.statementId, counts, false, null);
  }

  private Service.Response executeAll(Service.PrepareAndExecuteBatchRequest request) {
    ClientConnection connection = connection(request.connectionId);
    List<String> statements = given(request.sqlCommands, "sqlCommands");
    statements.forEach(sql -> SqlLimits.check(given(sql, "sql")));
    long[] counts =
        connection
            .statement(request.statementId)
            .once(
                exchange,
                cancellation ->
                    connection.state().executeAll(statements, cancellation, exchange::warn));
    return new Service.ExecuteBatchResponse(
        request.connectionId, request.statementId, counts, false, null);
  }

  private Service.Response closeStatement(Service.CloseStatementRequest request) {
    ClientConnection connection = connection(request.connectionId);
    if (exchange.calls(Extensions.CANCEL)) {
      connection
          .statement(request.statementId)
          .stopQuery(new DriverException(DriverException.CANCELLED, "the statement was cancelled"));
    } else {
      connection.remove(request.statementId);
    }
    return new Service.CloseStatementResponse(null);
  }

  private ClientConnection connection(@Nullable String id) {
    return connections.get(exchange.user(), id);
  }

  private static <T> T given(@Nullable T value, String field) {
    if (value == null) {
      throw new DriverException(DriverException.BAD_REQUEST, "the request has no " + field);
    }
    return value;
  }
}

package io.slidesql.client.internal;

import com.google.protobuf.Message;
import io.slidesql.calcite.internal.driver.DriverConnection;
import io.slidesql.calcite.internal.driver.DriverMeta;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.calcite.avatica.AvaticaConnection;
import org.apache.calcite.avatica.proto.Requests;
import org.apache.calcite.avatica.proto.Responses;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** The half of the thin driver that asks the server for metadata. */
abstract class ThinListings extends DriverMeta {
  final Transport transport;
  private @Nullable Map<DatabaseProperty, Object> properties;

  ThinListings(AvaticaConnection connection) {
    super(connection);
    this.transport = new Transport((DriverConnection) connection);
  }

  @Override
  public synchronized Map<DatabaseProperty, Object> getDatabaseProperties(ConnectionHandle handle) {
    if (properties == null) {
      Map<DatabaseProperty, Object> all = new EnumMap<>(DatabaseProperty.class);
      transport
          .send(
              Requests.DatabasePropertyRequest.newBuilder().setConnectionId(handle.id).build(),
              Responses.DatabasePropertyResponse.parser())
          .getPropsList()
          .forEach(
              entry ->
                  all.put(
                      DatabaseProperty.fromProto(entry.getKey()),
                      TypedValue.getSerialFromProto(entry.getValue())));
      properties = all;
    }
    return properties;
  }

  @Override
  public MetaResultSet getSchemas(ConnectionHandle handle, String catalog, Pat schema) {
    var request = Requests.SchemasRequest.newBuilder().setConnectionId(handle.id);
    ifGiven(catalog, request::setCatalog);
    ifGiven(schema.s, request::setSchemaPattern);
    return ask(request.build(), null);
  }

  @Override
  public MetaResultSet getTableTypes(ConnectionHandle handle) {
    return ask(Requests.TableTypesRequest.newBuilder().setConnectionId(handle.id).build(), null);
  }

  @Override
  public MetaResultSet getTypeInfo(ConnectionHandle handle) {
    return ask(Requests.TypeInfoRequest.newBuilder().setConnectionId(handle.id).build(), null);
  }

  @Override
  public MetaResultSet getTables(
      ConnectionHandle handle,
      String catalog,
      Pat schema,
      Pat table,
      @Nullable List<String> types) {
    var request = Requests.TablesRequest.newBuilder().setConnectionId(handle.id);
    ifGiven(catalog, request::setCatalog);
    ifGiven(schema.s, request::setSchemaPattern);
    ifGiven(table.s, request::setTableNamePattern);
    if (types != null) {
      request.setHasTypeList(true).addAllTypeList(types);
    }
    return ask(request.build(), null);
  }

  @Override
  public MetaResultSet getColumns(
      ConnectionHandle handle, String catalog, Pat schema, Pat table, Pat column) {
    return ask(columns(catalog, schema, table, column), null);
  }

  @Override
  public MetaResultSet getFunctions(
      ConnectionHandle handle, String catalog, Pat schema, Pat function) {
    return ask(columns(catalog, schema, function, Pat.of("%")), Extensions.FUNCTIONS);
  }

  @Override
  public MetaResultSet getFunctionColumns(
      ConnectionHandle handle, String catalog, Pat schema, Pat function, Pat column) {
    return ask(columns(catalog, schema, function, column), Extensions.FUNCTION_COLUMNS);
  }

  private Message columns(@Nullable String catalog, Pat schema, Pat owner, Pat column) {
    var request = Requests.ColumnsRequest.newBuilder().setConnectionId(connection.id);
    ifGiven(catalog, request::setCatalog);
    ifGiven(schema.s, request::setSchemaPattern);
    ifGiven(owner.s, request::setTableNamePattern);
    ifGiven(column.s, request::setColumnNamePattern);
    return request.build();
  }

  private static void ifGiven(@Nullable String value, Consumer<String> setter) {
    if (value != null) {
      setter.accept(value);
    }
  }

  private MetaResultSet ask(Message request, @Nullable String call) {
    Responses.ResultSetResponse rows =
        transport
            .send(request, Responses.ResultSetResponse.parser(), call, Duration.ZERO)
            .message();
    return listing(Signature.fromProto(rows.getSignature()), Frame.fromProto(rows.getFirstFrame()));
  }
}

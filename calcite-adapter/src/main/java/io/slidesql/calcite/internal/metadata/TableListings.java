package io.slidesql.calcite.internal.metadata;

import io.slidesql.calcite.internal.engine.Database;
import io.slidesql.calcite.internal.engine.Failures;
import io.slidesql.calcite.internal.engine.Listing;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.MetaImpl;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.schema.Schema.TableType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Lists a database's schemas, tables and columns. Only listing columns looks into a source. */
public final class TableListings {
  private static final int MOST_BYTES_IN_A_CHARACTER = 4;

  private TableListings() {}

  /** There are none: a name is a schema and a table. */
  public static MetadataRows catalogs() {
    return new MetadataRows(MetaImpl.MetaCatalog.class);
  }

  public static MetadataRows schemas(
      Database database, @Nullable String catalog, @Nullable String pattern) {
    MetadataRows listing = new MetadataRows(MetaImpl.MetaSchema.class);
    matchingSchemas(database, catalog, pattern).forEach(schema -> listing.add(schema.name, null));
    return listing;
  }

  public static MetadataRows tableTypes() {
    MetadataRows listing = new MetadataRows(MetaImpl.MetaTableType.class);
    List.of(
            TableType.MATERIALIZED_VIEW,
            TableType.STREAM,
            TableType.SYSTEM_TABLE,
            TableType.TABLE,
            TableType.VIEW)
        .forEach(type -> listing.add(type.jdbcName));
    return listing;
  }

  /** Lists tables. To a tool that asks for views only, a materialized view is a VIEW. */
  public static MetadataRows tables(
      Database database,
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      @Nullable List<String> types) {
    List<Listing> found = new ArrayList<>();
    for (Listing table : matchingTables(database, catalog, schemaPattern, tablePattern)) {
      String view = TableType.VIEW.jdbcName;
      if (isAskedFor(table.type(), types)) {
        found.add(table);
      } else if (table.type().equals(TableType.MATERIALIZED_VIEW.jdbcName)
          && isAskedFor(view, types)) {
        found.add(new Listing(table.schema(), table.name(), view, table.table()));
      }
    }
    found.sort(Comparator.comparing(Listing::type));
    MetadataRows listing = new MetadataRows(MetaImpl.MetaTable.class);
    found.forEach(table -> listing.add(null, table.schema(), table.name(), table.type()));
    return listing;
  }

  private static boolean isAskedFor(String type, @Nullable List<String> types) {
    return types == null || types.stream().anyMatch(type::equalsIgnoreCase);
  }

  /** Lists columns. A source that cannot be read is an error only if no other was asked for. */
  public static MetadataRows columns(
      Database database,
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tablePattern,
      @Nullable String columnPattern) {
    MetadataRows listing = new MetadataRows(MetaImpl.MetaColumn.class);
    List<Listing> tables = matchingTables(database, catalog, schemaPattern, tablePattern);
    for (Listing table : tables) {
      try {
        table.rowType().getFieldList().stream()
            .filter(field -> NamePattern.matches(columnPattern, field.getName()))
            .forEach(field -> addColumn(listing, table, field));
      } catch (RuntimeException e) {
        if (tables.size() == 1) {
          throw Failures.explain(e);
        }
      }
    }
    return listing;
  }

  private static void addColumn(MetadataRows listing, Listing table, RelDataTypeField field) {
    RelDataType type = field.getType();
    ColumnMetaData.AvaticaType described = JdbcTypes.describe(type);
    int size = JdbcTypes.precision(type);
    boolean scaled = SqlTypeUtil.isExactNumeric(type) || SqlTypeUtil.isDatetime(type);
    listing.add(
        null,
        table.schema(),
        table.name(),
        field.getName(),
        described.id,
        described.name,
        size == 0 ? null : size,
        null,
        scaled ? JdbcTypes.scale(type) : null,
        SqlTypeUtil.isNumeric(type) ? 10 : null,
        type.isNullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls,
        null,
        null,
        null,
        null,
        SqlTypeUtil.isCharacter(type)
            ? (int) Math.min(Integer.MAX_VALUE, (long) size * MOST_BYTES_IN_A_CHARACTER)
            : null,
        field.getIndex() + 1,
        type.isNullable() ? "YES" : "NO",
        null,
        null,
        null,
        null,
        "NO",
        "NO");
  }

  private static List<CalciteSchema> matchingSchemas(
      Database database, @Nullable String catalog, @Nullable String pattern) {
    return database.root().getSubSchemaMap().values().stream()
        .filter(schema -> NamePattern.anyCatalog(catalog))
        .filter(schema -> NamePattern.matches(pattern, schema.name))
        .toList();
  }

  private static List<Listing> matchingTables(
      Database database,
      @Nullable String catalog,
      @Nullable String schemaPattern,
      @Nullable String tablePattern) {
    List<Listing> all = new ArrayList<>(database.list());
    // The views of a Calcite model are functions to it.
    for (CalciteSchema schema : matchingSchemas(database, catalog, schemaPattern)) {
      schema
          .getTablesBasedOnNullaryFunctions()
          .forEach(
              (name, view) ->
                  all.add(new Listing(schema.name, name, TableType.VIEW.jdbcName, view)));
    }
    return all.stream()
        .filter(table -> NamePattern.anyCatalog(catalog))
        .filter(table -> NamePattern.matches(schemaPattern, table.schema()))
        .filter(table -> NamePattern.matches(tablePattern, table.name()))
        .sorted(
            Comparator.comparing(Listing::schema)
                .thenComparing(Listing::name, String.CASE_INSENSITIVE_ORDER))
        .toList();
  }
}

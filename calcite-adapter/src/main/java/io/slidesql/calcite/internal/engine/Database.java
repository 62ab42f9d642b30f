package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;

/** The named things that sessions share. */
public final class Database implements AutoCloseable {
  /** The schema that holds what users create. */
  public static final String SCHEMA = "public";

  private final Map<String, Table> tables =
      new ConcurrentSkipListMap<>(String.CASE_INSENSITIVE_ORDER);
  private final CalciteSchema root = CalciteSchema.createRootSchema(false, false);

  private final Policy policy;

  public Database() {
    this(Policy.DEFAULT);
  }

  /** Creates a database that keeps nothing once it is closed. */
  public Database(Policy policy) {
    this.policy = policy;
    root.add(
        SCHEMA,
        new AbstractSchema() {
          @Override
          protected Map<String, Table> getTableMap() {
            return tables;
          }
        });
  }

  /** Opens the database in a data folder, with sources that its views may name. */
  @SuppressWarnings("DoNotCallSuggester") // it has no storage to open yet
  public static Database open(Path folder, Policy policy, Map<String, Source> sources) {
    throw new QueryException("data folders are not supported");
  }

  public Policy policy() {
    return policy;
  }

  /** Lists what every schema holds, by schema and name. */
  public List<Listing> list() {
    List<Listing> all = new ArrayList<>();
    root.getSubSchemaMap()
        .forEach(
            (schemaName, schema) -> {
              for (String name : schema.getTableNames()) {
                CalciteSchema.TableEntry entry = schema.getTable(name, true);
                if (entry != null) {
                  Table table = entry.getTable();
                  all.add(new Listing(schemaName, name, table.getJdbcTableType().jdbcName, table));
                }
              }
            });
    return all;
  }

  public CalciteSchema root() {
    return root;
  }

  boolean contains(String name) {
    return tables.containsKey(name);
  }

  void add(String name, Table table) {
    if (tables.putIfAbsent(name, table) != null) {
      throw new QueryException("there is already a stream, table or view named " + name);
    }
  }

  void remove(String name) {
    tables.remove(name);
  }

  @Override
  public void close() {
    tables.clear();
  }
}

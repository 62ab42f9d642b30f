package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.source.QueryException;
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

  public Database() {
    root.add(
        SCHEMA,
        new AbstractSchema() {
          @Override
          protected Map<String, Table> getTableMap() {
            return tables;
          }
        });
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

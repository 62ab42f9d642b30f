package io.slidesql.calcite.internal.engine;

import com.google.common.base.Suppliers;
import io.slidesql.calcite.internal.catalog.Catalog;
import io.slidesql.calcite.internal.catalog.Storage;
import io.slidesql.calcite.internal.catalog.SystemTables;
import io.slidesql.calcite.internal.plan.Planner;
import io.slidesql.calcite.internal.policy.Policy;
import io.slidesql.calcite.internal.rel.Execution;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.store.DataFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractSchema;
import org.jspecify.annotations.Nullable;

/** The named things that sessions share. */
public final class Database implements AutoCloseable {
  /** The schema that holds what users create. */
  public static final String SCHEMA = Catalog.SCHEMA;

  private final Policy policy;
  private final Catalog catalog;
  private final CalciteSchema root = CalciteSchema.createRootSchema(false, false);
  private volatile @Nullable Storage storage;
  private boolean closed;

  public Database() {
    this(Policy.DEFAULT);
  }

  /** Creates a database that keeps nothing once it is closed. */
  public Database(Policy policy) {
    this.policy = policy;
    this.catalog = new Catalog(new ViewEngine(), policy);
    root.add(SCHEMA, new Tables(catalog::tables));
    root.add(SystemTables.SCHEMA, new Tables(Suppliers.memoize(this::systemTables)));
  }

  /**
   * Opens the database in a data folder, which is made if there is none.
   *
   * @param sources names that are not stored, but that stored views may read
   * @throws QueryException if the folder is damaged or in use
   */
  public static Database open(Path path, Policy policy, Map<String, ? extends Source> sources) {
    DataFolder folder = DataFolder.lock(path);
    try {
      Database database = new Database(policy.withReach(policy.reach().hiding(path)));
      sources.forEach(database.catalog::register);
      database.storage = new Storage(database.catalog, folder, policy.checkpointEvery());
      return database;
    } catch (RuntimeException | Error e) {
      try {
        folder.close();
      } catch (IOException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  private Map<String, Table> systemTables() {
    return SystemTables.of(catalog, () -> Optional.ofNullable(storage));
  }

  Policy policy() {
    return policy;
  }

  public CalciteSchema root() {
    return root;
  }

  Catalog catalog() {
    return catalog;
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
                  all.add(new Listing(schemaName, name, typeOf(schemaName, name, table), table));
                }
              }
            });
    return all;
  }

  private String typeOf(String schema, String name, Table table) {
    return catalog
        .definition(name)
        .filter(own -> schema.equals(SCHEMA))
        .map(own -> own.kind().sql())
        .orElse(table.getJdbcTableType().jdbcName);
  }

  /** Makes a checkpoint now, if there is a data folder; {@code sys.storage} shows a failure. */
  public synchronized void checkpoint() {
    if (storage != null && !closed) {
      storage.checkpoint();
    }
  }

  /** Ends subscriptions and the reading of sources, and makes a last checkpoint. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      catalog.close();
      if (storage != null) {
        storage.close();
      }
    }
  }

  private static final class Tables extends AbstractSchema {
    private final Supplier<Map<String, Table>> tables;

    Tables(Supplier<Map<String, Table>> tables) {
      this.tables = tables;
    }

    @Override
    protected Map<String, Table> getTableMap() {
      return tables.get();
    }
  }

  /** A view outlasts the session that made it, so it runs in sessions of its own. */
  private final class ViewEngine implements Catalog.Engine {
    @Override
    public Planner planner() {
      return new Session(Database.this).planner();
    }

    @Override
    public Execution execution() {
      return new Run(new Session(Database.this), List.of(), Cancellation.unset());
    }
  }
}

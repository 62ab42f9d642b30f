package io.slidesql.calcite.internal.catalog;

import com.google.common.base.Splitter;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.follow.FollowedStream;
import io.slidesql.calcite.internal.live.InsertedStream;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.live.Status;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.Source;
import io.slidesql.calcite.internal.source.SourceTable;
import io.slidesql.calcite.internal.view.MaterializedView;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.Table;
import org.apache.calcite.sql.type.SqlTypeName;

/** The tables that show how streams, views and the data folder are doing. */
public final class SystemTables {
  public static final String SCHEMA = "sys";

  private final Catalog catalog;
  private final Supplier<Optional<Storage>> storage;

  private SystemTables(Catalog catalog, Supplier<Optional<Storage>> storage) {
    this.catalog = catalog;
    this.storage = storage;
  }

  public static Map<String, Table> of(Catalog catalog, Supplier<Optional<Storage>> storage) {
    SystemTables tables = new SystemTables(catalog, storage);
    return Map.of(
        "streams",
        table("name source", "row_count late_rows bad_rows views subscribers", tables::streams),
        "views",
        table(
            "name stream_name",
            "row_count late_rows bad_rows held_rows key_count state_bytes",
            tables::views),
        "storage",
        table("", "log_bytes checkpoints checkpoint_bytes", tables::storage));
  }

  private List<List<Object>> streams() {
    List<List<Object>> rows = new ArrayList<>();
    for (Entry entry : catalog.entries()) {
      List<Status> views =
          catalog.entries().stream()
              .flatMap(other -> asView(other).stream())
              .filter(view -> view.stream().equals(entry.source))
              .map(MaterializedView::status)
              .toList();
      if (entry.source instanceof InsertedStream stream) {
        rows.add(stream(entry, "insert", List.of(stream.status()), views, stream.subscribers()));
      } else if (entry.source instanceof FollowedStream stream) {
        List<Status> readers = new ArrayList<>(views);
        readers.add(stream.status());
        String source = entry.definition.options().containsKey("kafka") ? "kafka" : "file";
        rows.add(stream(entry, source, readers, views, stream.subscribers()));
      }
    }
    return rows;
  }

  private static List<Object> stream(
      Entry entry, String source, List<Status> readers, List<Status> views, int subscribers) {
    return List.of(
        entry.name(),
        source,
        most(readers, Status::rows),
        most(readers, Status::lateRows),
        most(readers, Status::badRows),
        views.size(),
        subscribers,
        readers.stream().map(Status::error).filter(e -> !e.isEmpty()).findFirst().orElse(""));
  }

  private static long most(List<Status> readers, ToLongFunction<Status> count) {
    return readers.stream().mapToLong(count).max().orElse(0);
  }

  private List<List<Object>> views() {
    List<List<Object>> rows = new ArrayList<>();
    for (Entry entry : catalog.entries()) {
      asView(entry)
          .ifPresent(
              view -> {
                Status status = view.status();
                rows.add(
                    List.of(
                        entry.name(),
                        view.streamName(),
                        status.rows(),
                        status.lateRows(),
                        status.badRows(),
                        status.heldRows(),
                        status.keys(),
                        status.bytes(),
                        status.error()));
              });
    }
    return rows;
  }

  private static Optional<MaterializedView> asView(Entry entry) {
    return entry.source instanceof MaterializedView view ? Optional.of(view) : Optional.empty();
  }

  private List<List<Object>> storage() {
    return storage.get().stream()
        .map(
            s -> List.<Object>of(s.logBytes(), s.checkpoints(), s.lastCheckpointBytes(), s.error()))
        .toList();
  }

  /** Makes a table of some texts, some counts and last_error, which is NULL if it is blank. */
  private static Table table(String texts, String counts, Supplier<List<List<Object>>> rows) {
    List<Field> fields = new ArrayList<>();
    Splitter names = Splitter.on(' ').omitEmptyStrings();
    names.split(texts).forEach(name -> fields.add(new Field(name, SqlTypeName.VARCHAR)));
    names.split(counts).forEach(name -> fields.add(new Field(name, SqlTypeName.BIGINT)));
    fields.add(new Field("last_error", SqlTypeName.VARCHAR));
    return new SourceTable(new Snapshot(fields, rows), false) {
      @Override
      public Schema.TableType getJdbcTableType() {
        return Schema.TableType.SYSTEM_TABLE;
      }
    };
  }

  private record Snapshot(List<Field> fields, Supplier<List<List<Object>>> rows) implements Source {
    @Override
    public boolean endless() {
      return false;
    }

    @Override
    public BatchCursor open(BitSet wanted, QueryContext context) {
      List<List<Object>> now = rows.get();
      Batch batch = Rows.blank(fields, now.size());
      for (int row = 0; row < now.size(); row++) {
        for (int column = 0; column < fields.size(); column++) {
          Object value = now.get(row).get(column);
          batch.column(column).set(row, value.equals("") ? null : value);
        }
      }
      return BatchCursor.of(List.of(Rows.only(batch, wanted)).iterator());
    }
  }
}

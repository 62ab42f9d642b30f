package io.slidesql.calcite.internal.view;

import com.google.common.collect.Maps;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.file.FileSource;
import io.slidesql.calcite.internal.live.InsertedTable;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.rel.BatchScan;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.source.Source;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;

/**
 * A view's own copies of the files and JDBC tables that it joins its stream to. Those can change
 * unseen, and logged rows must meet the same table when they are replayed.
 */
final class TableCopies {
  private final Map<String, Source> sources = new TreeMap<>();
  private final Map<String, List<Batch>> rows = new HashMap<>();
  private long bytes;

  /** Returns an operator whose further inputs read copies. */
  RelNode useIn(RelNode rel) {
    List<RelNode> inputs = new ArrayList<>(rel.getInputs());
    for (int i = 1; i < inputs.size(); i++) {
      inputs.set(i, Inlet.substitute(inputs.get(i), this::copyOf));
    }
    return rel.copy(rel.getTraitSet(), inputs);
  }

  private RelNode copyOf(RelNode rel) {
    if (!(rel instanceof BatchScan scan) || scan.source() instanceof InsertedTable) {
      return rel;
    }
    sources.put(scan.name(), scan.source());
    BitSet wanted = columnsOf(scan);
    return new Inlet(
        scan,
        unused ->
            BatchCursor.of(Objects.requireNonNull(rows.get(scan.name())).iterator())
                .map(batch -> Rows.only(batch, wanted)));
  }

  /** Returns which of its source's fields a scan reads. */
  static BitSet columnsOf(BatchScan scan) {
    List<String> names = scan.source().fields().stream().map(Field::name).toList();
    BitSet columns = new BitSet();
    scan.getRowType().getFieldNames().forEach(name -> columns.set(names.indexOf(name)));
    return columns;
  }

  /** Reads the tables as they are now. */
  void fill(QueryContext context, long byteLimit) {
    sources.forEach(
        (name, source) -> {
          List<Batch> batches = new ArrayList<>();
          BitSet all = ImmutableBitSet.range(source.fields().size()).toBitSet();
          try (BatchCursor cursor = source.open(all, context)) {
            for (Batch batch = cursor.next(); batch != null; batch = cursor.next()) {
              batches.add(batch);
              bytes += Rows.sizeInBytes(List.of(batch));
              if (bytes > byteLimit) {
                throw new QueryException(
                    "%s does not fit in a materialized view's limit of %s; join it after GROUP BY"
                        .formatted(name, Rows.describeBytes(byteLimit)));
              }
            }
          }
          rows.put(name, batches);
        });
  }

  long sizeInBytes() {
    return bytes;
  }

  /** Describes the tables' columns. */
  String shape() {
    return Maps.transformValues(sources, TableCopies::shapeOf).toString();
  }

  /** A defined table's columns are fixed, but a file that is named at each start may swap two. */
  private static List<String> shapeOf(Source table) {
    return table.fields().stream()
        .map(
            field ->
                (table instanceof FileSource ? field.name().toLowerCase(Locale.ROOT) + " " : "")
                    + field.type())
        .toList();
  }

  void save(DataOutput out) throws IOException {
    for (String name : sources.keySet()) {
      Rows.write(out, Objects.requireNonNull(rows.get(name)));
    }
  }

  void restore(DataInput in) throws IOException {
    for (Map.Entry<String, Source> table : sources.entrySet()) {
      List<Batch> batches = Rows.read(in, table.getValue().fields());
      rows.put(table.getKey(), batches);
      bytes += Rows.sizeInBytes(batches);
    }
  }
}

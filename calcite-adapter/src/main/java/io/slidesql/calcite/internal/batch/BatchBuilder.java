package io.slidesql.calcite.internal.batch;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** Gathers rows into a batch, one at a time. */
public final class BatchBuilder {
  private final List<Column> columns;
  private final @Nullable LongColumn lines;
  private int size;

  private BatchBuilder(List<Column> columns, @Nullable LongColumn lines) {
    this.columns = columns;
    this.lines = lines;
  }

  /** Returns a builder for boxed rows of a type. */
  public static BatchBuilder of(RelDataType rowType, int capacity) {
    return new BatchBuilder(Batch.blank(rowType, capacity).columns(), null);
  }

  /** Returns a builder for rows of {@code model} and of other batches from the same cursor. */
  public static BatchBuilder like(Batch model, int capacity) {
    return new BatchBuilder(
        model.columns().stream().map(column -> column.blank(capacity)).toList(),
        model.lines() == null ? null : new LongColumn(capacity));
  }

  public int size() {
    return size;
  }

  public void add(@Nullable Object[] row) {
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).set(size, row[i]);
    }
    size++;
  }

  /** Adds the rows of {@code batch} from {@code from} up to but not including {@code to}. */
  public void add(Batch batch, int from, int to) {
    for (int i = 0; i < columns.size(); i++) {
      copy(batch.column(i), from, to, columns.get(i));
    }
    LongColumn sourceLines = batch.lines();
    if (lines != null && sourceLines != null) {
      copy(sourceLines, from, to, lines);
    }
    size += to - from;
  }

  private void copy(Column source, int from, int to, Column target) {
    for (int row = from; row < to; row++) {
      target.copy(size + row - from, source, row);
    }
  }

  public Batch build() {
    return new Batch(columns, size, lines);
  }
}

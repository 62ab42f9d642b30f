package io.slidesql.calcite.internal.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** Some rows, column by column. Once handed on it is never changed, so a reader may keep it. */
public final class Batch {
  /** How many rows to gather when more are at hand. */
  public static final int ROWS = 2048;

  private final Column[] columns;
  private final int size;
  private final @Nullable LongColumn lines;

  public Batch(List<Column> columns, int size) {
    this(columns, size, null);
  }

  /** Makes a batch that knows the line of its source on which each row starts. */
  public Batch(List<Column> columns, int size, @Nullable LongColumn lines) {
    this.columns = columns.toArray(new Column[0]);
    this.size = size;
    this.lines = lines;
  }

  /** Returns a batch whose cells have yet to be set. */
  public static Batch blank(RelDataType rowType, int size) {
    return new Batch(
        rowType.getFieldList().stream().map(field -> Column.of(field.getType(), size)).toList(),
        size);
  }

  public int size() {
    return size;
  }

  public Column column(int index) {
    return columns[index];
  }

  public Column lastColumn() {
    return columns[columns.length - 1];
  }

  public List<Column> columns() {
    return List.of(columns);
  }

  /** Returns the source line of each row, if the source has lines. */
  public @Nullable LongColumn lines() {
    return lines;
  }

  /** Returns the same rows with other columns. */
  public Batch withColumns(List<Column> replacements) {
    return new Batch(replacements, size, lines);
  }

  /** Returns the same rows with more columns at the end. */
  public Batch append(List<? extends Column> more) {
    List<Column> all = new ArrayList<>(columns());
    all.addAll(more);
    return withColumns(all);
  }

  /** Returns the rows from {@code from} up to but not including {@code to}. */
  public Batch slice(int from, int to) {
    return from == 0 ? head(to) : select(IntStream.range(from, to).toArray(), to - from);
  }

  /** Returns the first {@code count} rows, without copying them. */
  public Batch head(int count) {
    return new Batch(columns(), count, lines);
  }

  /** Returns " at line N" for a row whose source has lines, or else nothing. */
  public String place(int row) {
    return lines == null ? "" : " at line " + lines.getLong(row);
  }

  /** Returns a new batch of the first {@code count} of {@code rows}. */
  public Batch select(int[] rows, int count) {
    return new Batch(
        columns().stream().map(column -> column.select(rows, count)).toList(),
        count,
        lines == null ? null : (LongColumn) lines.select(rows, count));
  }

  /** Returns one row, boxed. */
  public @Nullable Object[] row(int row) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = columns[i].get(row);
    }
    return values;
  }
}

package io.slidesql.calcite.internal.insert;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.live.Insertable;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.value.Coercion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** The columns that an INSERT names, in the stream or the table that it fills. */
public final class Destination {
  private final String name;
  private final Insertable target;
  private final List<Field> fields;
  private final int[] named;
  private final int[] unnamed;
  private final int[] required;
  private final long byteLimit;

  /**
   * Finds the columns.
   *
   * @param columns the statement's list of columns, or null for all
   * @param required the names of the columns that are NOT NULL
   */
  public Destination(
      String name,
      Insertable target,
      @Nullable SqlNodeList columns,
      List<String> required,
      long byteLimit) {
    this.name = name;
    this.target = target;
    this.fields = target.fields();
    this.byteLimit = byteLimit;
    this.named =
        columns == null
            ? IntStream.range(0, fields.size()).toArray()
            : columns.stream()
                .mapToInt(c -> indexOf(Util.last(((SqlIdentifier) c).names)))
                .toArray();
    BitSet seen = new BitSet();
    for (int column : named) {
      if (seen.get(column)) {
        throw new QueryException("the column " + fields.get(column).name() + " is named twice");
      }
      seen.set(column);
    }
    this.unnamed = IntStream.range(0, fields.size()).filter(column -> !seen.get(column)).toArray();
    this.required = required.stream().mapToInt(this::indexOf).toArray();
  }

  private int indexOf(String column) {
    List<String> names = fields.stream().map(Field::name).toList();
    return IntStream.range(0, names.size())
        .filter(index -> names.get(index).equalsIgnoreCase(column))
        .findFirst()
        .orElseThrow(
            () ->
                new QueryException(
                    "%s has no column %s; it has %s"
                        .formatted(name, column, String.join(", ", names))));
  }

  /** Returns the field that takes the value at a place in a row. */
  Field field(int place) {
    return fields.get(named[place]);
  }

  void checkWidth(int values) {
    if (values != named.length) {
      throw new QueryException(
          "INSERT INTO %s needs %d values in each row (%s), but has %d"
              .formatted(
                  name,
                  named.length,
                  Arrays.stream(named)
                      .mapToObj(column -> fields.get(column).name())
                      .collect(Collectors.joining(", ")),
                  values));
    }
  }

  /** Starts to gather the rows of one execution, given a guess at their number. */
  Gathering gather(long expected) {
    return new Gathering(expected);
  }

  /** Rows that are inserted together or not at all. */
  final class Gathering {
    // The limit is checked as a batch ends, so long values end it early.
    private static final long BATCH_LENGTH = 1 << 20;

    private final List<Batch> batches = new ArrayList<>();
    private final long expected;
    private Batch batch = new Batch(List.of(), 0);
    private int row;
    private long length;
    private long count;
    private long bytes;

    private Gathering(long expected) {
      this.expected = expected;
    }

    long count() {
      return count;
    }

    /** Adds a row of values for the named columns. */
    void add(@Nullable Object[] values) {
      if (row == batch.size() || length > BATCH_LENGTH) {
        endBatch();
        long left = expected > count ? expected - count : Batch.ROWS;
        batch = Rows.blank(fields, (int) Math.min(Batch.ROWS, left));
      }
      count++;
      for (int place = 0; place < named.length; place++) {
        length += lengthOf(values[place]);
        try {
          batch.column(named[place]).set(row, Coercion.fit(values[place], field(place)));
        } catch (IllegalArgumentException e) {
          throw refusal(field(place), String.valueOf(e.getMessage()));
        }
      }
      for (int column : unnamed) {
        batch.column(column).set(row, null);
      }
      for (int column : required) {
        if (batch.column(column).isNull(row)) {
          throw refusal(fields.get(column), "the column is NOT NULL");
        }
      }
      row++;
    }

    private static int lengthOf(@Nullable Object value) {
      if (value instanceof String text) {
        return text.length();
      }
      return value instanceof ByteString binary ? binary.length() : 0;
    }

    private QueryException refusal(Field field, String problem) {
      return new QueryException(
          "cannot insert into %s.%s %s (row %d): %s; no row was inserted"
              .formatted(name, field.name(), Coercion.describe(field), count, problem));
    }

    private void endBatch() {
      if (row == 0) {
        return;
      }
      // A table keeps its batches, so they must not have room to spare.
      Batch full =
          row == batch.size() ? batch : batch.select(IntStream.range(0, row).toArray(), row);
      batches.add(full);
      bytes += Rows.sizeInBytes(List.of(full));
      row = 0;
      length = 0;
      if (bytes > byteLimit) {
        throw new QueryException(
            "one INSERT may hold up to %s, which was passed at row %d; insert the rows in parts"
                .formatted(Rows.describeBytes(byteLimit), count));
      }
    }

    void insert() {
      endBatch();
      if (!batches.isEmpty()) {
        target.insert(batches);
      }
    }
  }
}

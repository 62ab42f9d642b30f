package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.source.QueryException;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.ColumnMetaData.AvaticaType;
import org.apache.calcite.avatica.ColumnMetaData.Rep;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.util.ArrayFactoryImpl;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.avatica.util.Cursor;
import org.apache.calcite.avatica.util.ListIteratorCursor;
import org.jspecify.annotations.Nullable;

/**
 * A query's columns and values as Avatica's clients can read them. Types that do not survive both
 * encodings, such as intervals, maps and rows, go as the text that the embedded driver gives.
 */
final class WireRows {
  private static final TimeZone UTC = TimeZone.getTimeZone("UTC");
  private static final AvaticaType TEXT =
      ColumnMetaData.scalar(Types.VARCHAR, "VARCHAR", Rep.STRING);
  private static final int BYTES_PER_VALUE = 16;

  private final List<ColumnMetaData> engineColumns;
  private final boolean[] asText;
  private final Meta.Signature signature;

  WireRows(Meta.Signature engine) {
    engineColumns = engine.columns;
    asText = new boolean[engineColumns.size()];
    List<ColumnMetaData> columns = new ArrayList<>();
    for (ColumnMetaData column : engineColumns) {
      AvaticaType type = carried(column.type);
      asText[column.ordinal] = type == null;
      columns.add(withType(column, type == null ? TEXT : type));
    }
    signature =
        Meta.Signature.create(
            columns, engine.sql, engine.parameters, Meta.CursorFactory.LIST, engine.statementType);
  }

  Meta.Signature signature() {
    return signature;
  }

  private static @Nullable AvaticaType carried(AvaticaType type) {
    if (type instanceof ColumnMetaData.ArrayType array) {
      AvaticaType element = carried(array.getComponent());
      return element == null ? null : ColumnMetaData.array(element, array.name, Rep.ARRAY);
    }
    if (type.name.contains("UNSIGNED")
        || List.of(Rep.UBYTE, Rep.USHORT, Rep.UINTEGER, Rep.ULONG).contains(type.rep)) {
      return null;
    }
    return switch (type.id) {
      // JSON does not keep a number's class, and NUMBER has clients take any.
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.DECIMAL,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.DATE,
          Types.TIME,
          Types.TIMESTAMP ->
          type.setRep(Rep.NUMBER);
      case Types.NULL, Types.BOOLEAN, Types.CHAR, Types.VARCHAR, Types.BINARY, Types.VARBINARY ->
          type;
      default -> null;
    };
  }

  private static ColumnMetaData withType(ColumnMetaData column, AvaticaType type) {
    return new ColumnMetaData(
        column.ordinal,
        column.autoIncrement,
        column.caseSensitive,
        column.searchable,
        column.currency,
        column.nullable,
        column.signed,
        column.displaySize,
        column.label,
        column.columnName,
        column.schemaName,
        column.precision,
        column.scale,
        column.tableName,
        column.catalogName,
        type,
        column.readOnly,
        column.writable,
        column.definitelyWritable,
        type.columnClassName());
  }

  List<@Nullable Object> row(Batch batch, int row) {
    List<@Nullable Object> values = new ArrayList<>(asText.length);
    for (int i = 0; i < asText.length; i++) {
      Object value = batch.column(i).get(row);
      values.add(asText[i] && value != null ? text(engineColumns.get(i), value) : plain(value));
    }
    return values;
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof List<?> elements) {
      return elements.stream().map(WireRows::plain).toList();
    }
    return value instanceof ByteString bytes ? bytes.getBytes() : value;
  }

  private static String text(ColumnMetaData column, Object value) {
    try (Cursor one = new ListIteratorCursor(List.of(List.of(value)).iterator())) {
      one.next();
      return one.createAccessors(
              List.of(column), Calendar.getInstance(UTC, Locale.ROOT), new ArrayFactoryImpl(UTC))
          .get(0)
          .getString();
    } catch (SQLException | RuntimeException | AssertionError e) {
      throw new QueryException(
          "column %s, of type %s, cannot be sent; CAST it to VARCHAR"
              .formatted(column.label, column.type.name),
          e);
    }
  }

  /** Returns about how many bytes a row or a value takes. */
  static long size(@Nullable Object value) {
    long size = BYTES_PER_VALUE;
    if (value instanceof List<?> parts) {
      for (Object part : parts) {
        size += size(part);
      }
    } else if (value instanceof String text) {
      size += text.length();
    } else if (value instanceof byte[] bytes) {
      size += bytes.length;
    }
    return size;
  }
}

package io.slidesql.calcite.internal.external;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.value.Coercion;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.List;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** One pass over a JDBC table. Closing it closes the connection. */
final class JdbcRows implements BatchCursor {
  private final JdbcPlace place;
  private final Connection connection;
  private final ResultSet rows;
  private final List<Field> fields;
  private final QueryContext context;
  private final int[] remoteTypes;
  private boolean ended;

  JdbcRows(
      JdbcPlace place,
      Connection connection,
      ResultSet rows,
      List<Field> fields,
      QueryContext context)
      throws SQLException {
    this.place = place;
    this.connection = connection;
    this.rows = rows;
    this.fields = fields;
    this.context = context;
    this.remoteTypes = new int[fields.size()];
    for (int i = 0; i < remoteTypes.length; i++) {
      boolean zoned = rows.getMetaData().getColumnTypeName(i + 1).equals("timestamptz");
      remoteTypes[i] =
          zoned ? Types.TIMESTAMP_WITH_TIMEZONE : rows.getMetaData().getColumnType(i + 1);
    }
  }

  @Override
  public @Nullable Batch next() {
    if (ended) {
      return null;
    }
    Batch batch = Rows.blank(fields, Batch.ROWS);
    int size = 0;
    try {
      for (; size < Batch.ROWS && rows.next(); size++) {
        for (int i = 0; i < fields.size(); i++) {
          batch.column(i).set(size, fit(value(i), fields.get(i)));
        }
      }
    } catch (SQLException e) {
      throw place.failure(e);
    }
    ended = size < Batch.ROWS;
    return batch.head(size);
  }

  private @Nullable Object value(int index) throws SQLException {
    int column = index + 1;
    if (fields.get(index).type() == SqlTypeName.VARCHAR) {
      return rows.getString(column);
    }
    return switch (remoteTypes[index]) {
      case Types.DATE -> rows.getObject(column, LocalDate.class);
      case Types.TIME -> inMillis(rows.getObject(column, LocalTime.class));
      case Types.TIMESTAMP -> inMillis(rows.getObject(column, LocalDateTime.class));
      case Types.TIMESTAMP_WITH_TIMEZONE -> inMillis(rows.getObject(column, OffsetDateTime.class));
      case Types.BLOB -> rows.getBytes(column);
      case Types.BIGINT ->
          Coercion.typed(rows.getObject(column), SqlTypeName.BIGINT, fields.get(index));
      case Types.INTEGER ->
          Coercion.typed(rows.getObject(column), SqlTypeName.INTEGER, fields.get(index));
      default -> rows.getObject(column);
    };
  }

  private @Nullable Object inMillis(@Nullable Temporal time) {
    if (time == null) {
      return null;
    }
    Object cut = time.with(ChronoField.MILLI_OF_SECOND, time.get(ChronoField.MILLI_OF_SECOND));
    if (!cut.equals(time)) {
      context.warn(this, "%s: times are cut to whole milliseconds".formatted(place.table()));
    }
    return cut;
  }

  private @Nullable Object fit(@Nullable Object value, Field field) throws SQLException {
    try {
      return Coercion.fit(value, field);
    } catch (IllegalArgumentException e) {
      throw new SQLException(
          "in column %s %s, %s".formatted(field.name(), Coercion.describe(field), e.getMessage()),
          e);
    }
  }

  @Override
  public void close() {
    try (connection) {
      if (!connection.getAutoCommit()) {
        connection.rollback();
      }
    } catch (SQLException e) {
      context.warn(connection, String.valueOf(place.failure(e).getMessage()));
    }
  }
}

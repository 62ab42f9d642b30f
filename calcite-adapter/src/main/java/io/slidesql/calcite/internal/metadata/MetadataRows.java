package io.slidesql.calcite.internal.metadata;

import io.slidesql.calcite.internal.driver.DriverMeta;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/** The answer to a call of DatabaseMetaData. */
public final class MetadataRows {
  private final List<ColumnMetaData> columns;
  private final List<Object> rows = new ArrayList<>();

  /** Starts an empty listing, given Avatica's class for its rows. */
  MetadataRows(Class<?> row) {
    this.columns = DriverMeta.columnsOf(row);
  }

  /** Adds a row; columns past the values are NULL. */
  void add(@Nullable Object... values) {
    rows.add(Arrays.asList(Arrays.copyOf(values, columns.size())));
  }

  public Meta.Signature signature() {
    return Meta.Signature.create(
        columns, "", List.of(), Meta.CursorFactory.LIST, Meta.StatementType.SELECT);
  }

  public Meta.Frame frame() {
    return new Meta.Frame(0, true, rows);
  }
}

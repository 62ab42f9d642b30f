package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.plan.SqlTypes;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.schema.Table;

/**
 * A named thing, as JDBC metadata lists it.
 *
 * @param type TABLE, STREAM, VIEW, MATERIALIZED VIEW or SYSTEM TABLE
 */
public record Listing(String schema, String name, String type, Table table) {
  /** Returns the columns. It waits for a pipe, and fails for a file or a view that is broken. */
  public RelDataType rowType() {
    return table.getRowType(SqlTypes.newFactory());
  }
}

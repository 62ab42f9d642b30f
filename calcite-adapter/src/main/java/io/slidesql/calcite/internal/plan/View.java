package io.slidesql.calcite.internal.plan;

import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.TranslatableTable;
import org.apache.calcite.schema.impl.AbstractTable;

/** A named query, which is planned anew inside each query that reads it. */
public final class View extends AbstractTable implements TranslatableTable {
  private final String sql;
  private final Supplier<RelDataType> rowType;

  public View(String sql, Supplier<RelDataType> rowType) {
    this.sql = sql;
    this.rowType = rowType;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return factory.copyType(rowType.get());
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return Schema.TableType.VIEW;
  }

  @Override
  public RelNode toRel(RelOptTable.ToRelContext context, RelOptTable table) {
    RelNode query = context.expandView(rowType.get(), sql, List.of(), null).project();
    return RelOptUtil.createCastRel(query, table.getRowType(), true);
  }
}

package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.source.RowPump;
import io.slidesql.calcite.internal.source.Source;
import java.util.BitSet;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.schema.ScannableTable;

/** The stream of a {@code StreamableTable} written for stock Calcite. */
record CalciteStream(String name, ScannableTable rows, RelDataType rowType) implements Source {
  @Override
  public List<Field> fields() {
    return rowType.getFieldList().stream()
        .map(field -> new Field(field.getName(), field.getType().getSqlTypeName()))
        .toList();
  }

  @Override
  public boolean endless() {
    return true;
  }

  @Override
  public BatchCursor open(BitSet wanted, QueryContext context) {
    return new RowPump(
        name,
        () -> rows.scan((DataContext) context).enumerator(),
        fields().stream().map(Field::type).toList(),
        wanted,
        context);
  }
}

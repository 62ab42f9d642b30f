package io.slidesql.calcite.internal.source;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.Schema;
import org.apache.calcite.schema.impl.AbstractTable;

/** A source under a name in the schema. */
public class SourceTable extends AbstractTable {
  private final Source source;
  private final boolean stream;

  /**
   * Wraps a source.
   *
   * @param stream whether it was declared as a stream, which decides its side in a join
   */
  public SourceTable(Source source, boolean stream) {
    this.source = source;
    this.stream = stream;
  }

  public Source source() {
    return source;
  }

  public boolean isDeclaredStream() {
    return stream;
  }

  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    RelDataTypeFactory.Builder row = factory.builder();
    source.fields().forEach(field -> row.add(field.name(), field.sqlType(factory)));
    return row.build();
  }

  @Override
  public Schema.TableType getJdbcTableType() {
    return stream ? Schema.TableType.STREAM : Schema.TableType.TABLE;
  }
}

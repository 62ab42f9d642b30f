package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.source.Field;
import java.util.List;
import java.util.Map;

/**
 * The columns of some input.
 *
 * @param remarks by column name, why a column that holds numbers or times is read as text
 */
public record Schema(List<ColumnSpec> columns, Map<String, Remark> remarks) {
  /**
   * Why a column is text.
   *
   * @param surprising whether the user is likely to have expected another type
   */
  public record Remark(String text, boolean surprising) {}

  public List<Field> fields() {
    return columns.stream().map(spec -> new Field(spec.name(), spec.type().sqlType())).toList();
  }
}

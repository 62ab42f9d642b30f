package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.source.Field;
import java.util.List;
import java.util.Map;

/**
 * The columns of some input.
 *
 * @param remarks by column name, what was guessed, or why numbers or times are read as text
 */
public record Schema(List<ColumnSpec> columns, Map<String, Remark> remarks) {
  /**
   * Why a column is read as it is.
   *
   * @param surprising whether the user is likely to have expected otherwise
   */
  public record Remark(String text, boolean surprising) {}

  public List<Field> fields() {
    return columns.stream().map(ColumnSpec::field).toList();
  }
}

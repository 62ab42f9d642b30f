package io.slidesql.cli.internal.output;

import java.sql.SQLException;
import java.util.List;

/** A Markdown table. */
final class MarkdownWriter implements RowWriter {
  private final List<ResultColumn> columns;
  private final Output output;

  MarkdownWriter(List<ResultColumn> columns, Output output) {
    this.columns = columns;
    this.output = output;
    columns.forEach(column -> appendCell(Escapes.markdown(column.name())));
    endRow();
    columns.forEach(column -> appendCell(column.kind().isNumber() ? "---:" : "---"));
    endRow();
  }

  @Override
  public void writeRow() throws SQLException {
    for (ResultColumn column : columns) {
      String text = column.text();
      appendCell(text == null ? "NULL" : Escapes.markdown(text));
    }
    endRow();
  }

  private void appendCell(String text) {
    output.buffer().append("| ").append(text).append(' ');
  }

  private void endRow() {
    output.buffer().append('|');
    output.endLine();
  }
}

package io.slidesql.cli.internal.output;

import java.sql.SQLException;
import java.util.List;

/** CSV that reads back as it was: NULL is an empty field, and empty text is a pair of quotes. */
final class CsvWriter implements RowWriter {
  private final ResultColumn[] columns;
  private final Output output;
  private final TextBuffer line;
  private final boolean raw;

  CsvWriter(List<ResultColumn> columns, Output output, boolean raw) {
    this.columns = columns.toArray(ResultColumn[]::new);
    this.output = output;
    this.line = output.buffer();
    this.raw = raw;
    for (int i = 0; i < columns.size(); i++) {
      line.repeat(',', Math.min(i, 1));
      appendText(columns.get(i).name());
    }
    output.endLine();
  }

  @Override
  public void writeRow() throws SQLException {
    for (int i = 0; i < columns.length; i++) {
      if (i > 0) {
        line.append(',');
      }
      ResultColumn column = columns[i];
      if (column.kind() == ResultColumn.Kind.TEXT || column.kind() == ResultColumn.Kind.ARRAY) {
        String text = column.text();
        if (text != null) {
          appendText(text);
        }
      } else {
        column.appendTo(line);
      }
    }
    output.endLine();
  }

  private void appendText(String value) {
    String text = raw ? value : Escapes.formula(value);
    if (!raw && output.isTerminal()) {
      text = Escapes.visible(text);
    }
    if (needsQuotes(text)) {
      line.append('"').append(text.replace("\"", "\"\"")).append('"');
    } else {
      line.append(text);
    }
  }

  /** Other programs' delimiters are quoted too, or a cell split at one could start a formula. */
  private static boolean needsQuotes(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == ',' || c == '"' || c == ';' || c < ' ') {
        return true;
      }
    }
    return text.isEmpty()
        || text.startsWith(" ")
        || text.endsWith(" ")
        || text.equals("NULL")
        || text.equals("\\N");
  }
}

package io.slidesql.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A JSON object on each line. NaN and infinities, which JSON lacks, are strings. */
final class JsonLinesWriter implements RowWriter {
  private final List<ResultColumn> columns;
  private final Output output;
  private final byte[][] keys;

  JsonLinesWriter(List<ResultColumn> columns, Output output) {
    this.columns = columns;
    this.output = output;
    this.keys = new byte[columns.size()][];
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < keys.length; i++) {
      // Most readers would keep only one of two equal keys.
      String key = columns.get(i).name();
      for (int repeat = 2; !taken.add(key); repeat++) {
        key = columns.get(i).name() + "_" + repeat;
      }
      keys[i] = ((i == 0 ? "" : ",") + Escapes.json(key) + ":").getBytes(UTF_8);
    }
  }

  @Override
  public void writeRow() throws SQLException {
    TextBuffer line = output.buffer().append('{');
    for (int i = 0; i < keys.length; i++) {
      String text = columns.get(i).text();
      line.append(keys[i]);
      line.append(text == null ? "null" : isBare(columns.get(i), text) ? text : Escapes.json(text));
    }
    line.append('}');
    output.endLine();
  }

  private static boolean isBare(ResultColumn column, String text) {
    return column.kind().isNumber()
        ? Character.isDigit(text.charAt(text.length() - 1))
        : column.kind() == ResultColumn.Kind.BOOLEAN || column.kind() == ResultColumn.Kind.ARRAY;
  }
}

package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.batch.Column;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one column. Each cell must be followed by a byte that cannot continue a value,
 * and by {@link Words#SLACK} more.
 */
public abstract class CellReader {
  CellReader() {}

  /** Reads an unquoted cell quickly if it is spelled as programs spell it, or returns false. */
  boolean readPlain(byte[] bytes, int from, int to, Column column, int row) {
    return false;
  }

  /**
   * Reads plain cells into the rows from {@code start} up to {@code end}, and returns the first row
   * that was not read. Row r's cell lies between {@code bounds[first + r * step]} and the next.
   */
  public final int readPlainRun(
      byte[] bytes, int[] bounds, int first, int step, Column column, int start, int end) {
    for (int row = start, at = first + row * step; row < end; at += step, row++) {
      int from = bounds[at] + 1;
      int to = bounds[at + 1];
      if (from == to) {
        column.set(row, null);
      } else if (!readPlain(bytes, from, bytes[to - 1] == '\r' ? to - 1 : to, column, row)) {
        return row;
      }
    }
    return end;
  }

  /**
   * Reads a cell in any spelling.
   *
   * @param quoted whether the cell was in quotes, which makes even empty text a value
   * @throws BadCell if it is not of the column's type
   */
  public void read(byte[] bytes, int from, int to, boolean quoted, Column column, int row) {
    if (from == to) {
      column.set(row, null);
    } else if (!readPlain(bytes, from, to, column, row)) {
      String text = Texts.trim(Texts.glance(bytes, from, to));
      column.set(row, Texts.isMissing(text) ? null : parse(text));
    }
  }

  /** Returns the value of trimmed text, in Calcite's internal form. */
  abstract @Nullable Object parse(String text);
}

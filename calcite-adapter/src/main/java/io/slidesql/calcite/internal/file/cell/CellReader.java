package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.batch.Column;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one column. Each cell must be followed by a byte that cannot continue a value,
 * and by {@link Words#SLACK} more.
 */
public abstract class CellReader {
  CellReader() {}

  /**
   * Reads a value in its plainest spelling, with no need to find the cell's end first.
   *
   * @return the position after the value, or -1; unless the cell ends there, call {@link #read}
   */
  public int readPlain(byte[] bytes, int start, Column column, int row) {
    return -1;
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
    } else if (readPlain(bytes, from, column, row) != to) {
      String text = Texts.trim(Texts.glance(bytes, from, to));
      column.set(row, Texts.isMissing(text) ? null : parse(text));
    }
  }

  /** Returns the value of trimmed text, in Calcite's internal form. */
  abstract @Nullable Object parse(String text);
}

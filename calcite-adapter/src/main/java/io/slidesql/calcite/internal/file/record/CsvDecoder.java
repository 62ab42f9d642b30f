package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.BadCell;
import io.slidesql.calcite.internal.file.cell.CellType;
import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.file.cell.Notices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Decodes delimited text, hopefully at first: a chunk is read column by column; if it is not
 * regular, row by row; and a row that is not in order is looked at again to say what is wrong.
 */
final class CsvDecoder implements RecordDecoder {
  private static final int UNWANTED = -1;
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final CsvFormat format;
  private final byte delimiter;
  private final CsvScanner scanner;
  private final CsvGrid grid;
  private final RowCollector rows;
  private final int[] slots;
  private final boolean firstIsText;

  private long blankLines;

  CsvDecoder(CsvFormat format, List<ColumnSpec> columns, BitSet wanted) {
    this.format = format;
    this.delimiter = (byte) format.delimiter();
    this.scanner = new CsvScanner(format.delimiter(), format.options());
    this.grid = new CsvGrid(format.delimiter(), format.names().size());
    this.rows = new RowCollector(format.origin(), columns, wanted, format.options().skipErrors());
    this.slots = new int[format.names().size()];
    Arrays.fill(slots, UNWANTED);
    for (int slot = 0; slot < rows.specs().size(); slot++) {
      slots[format.names().indexOf(rows.specs().get(slot).key())] = slot;
    }
    this.firstIsText =
        columns.stream()
            .noneMatch(c -> c.key().equals(format.names().get(0)) && c.type() != CellType.VARCHAR);
  }

  @Override
  public Decoded decode(Chunk chunk) {
    scanner.start(chunk);
    if (!readByColumn(chunk)) {
      readByRow(chunk);
    }
    return rows.finish();
  }

  /** Returns false, having kept no row, unless every row of the chunk is in order. */
  private boolean readByColumn(Chunk chunk) {
    if (blankLines > 0 || !grid.index(chunk) || hasOddRow(chunk.bytes())) {
      return false;
    }
    for (int done = 0; done < grid.rows(); ) {
      rows.nextRow(grid.rows() - done);
      int count = rows.room();
      for (int index = 0; index < slots.length; index++) {
        if (slots[index] != UNWANTED && !readColumn(chunk.bytes(), index, done, count)) {
          rows.discardRows();
          return false;
        }
      }
      rows.keepRows(chunk.firstLine() + done, count);
      done += count;
    }
    return true;
  }

  private boolean hasOddRow(byte[] bytes) {
    int[] bounds = grid.bounds();
    for (int cell = 0; cell < grid.rows() * slots.length; cell += slots.length) {
      int start = bounds[cell] + 1;
      byte initial = bytes[start];
      boolean usual =
          firstIsText ? initial > ' ' && initial != delimiter : initial >= '0' && initial <= '9';
      if (!usual) {
        scanner.scan(start);
        if (isTotalRow() || isEmptyRow(bytes, start, bounds[cell + slots.length])) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean readColumn(byte[] bytes, int index, int firstRow, int count) {
    int slot = slots[index];
    int[] bounds = grid.bounds();
    int step = slots.length;
    int first = firstRow * step + index;
    boolean plain = format.options().missing() == null;
    for (int row = 0; row < count; row++) {
      if (plain) {
        row =
            rows.reader(slot)
                .readPlainRun(bytes, bounds, first, step, rows.column(slot), row, count);
      }
      if (row < count) {
        scanner.scan(bounds[first + row * step] + 1);
        if (!tryCell(slot, row)) {
          return false;
        }
      }
    }
    return true;
  }

  private void readByRow(Chunk chunk) {
    byte[] bytes = chunk.bytes();
    long line = chunk.firstLine();
    for (int at = 0; at < chunk.length() && !rows.hasFailed(); ) {
      int row = rows.nextRow(chunk.nextLine() - line + 1);
      int end = readUsualRow(bytes, at, row);
      if (end >= 0) {
        rows.keepRow(line);
        line += 1 + scanner.takeLineEnds();
      } else {
        end = readOddRow(bytes, at, row, line);
        line += 1 + Chunk.lineEnds(bytes, at, end);
        scanner.takeLineEnds();
      }
      at = Chunk.afterLineEnd(bytes, end);
    }
  }

  /** Returns the position of the row's line end, or -1 if anything about the row is odd. */
  private int readUsualRow(byte[] bytes, int start, int row) {
    int last = slots.length - 1;
    boolean filled = false;
    int at = start;
    for (int index = 0; ; index++) {
      int end = scanner.scan(at);
      filled |= scanner.from() < scanner.to();
      if ((index == 0 && isTotalRow()) || !tryCell(slots[index], row)) {
        return -1;
      }
      if (bytes[end] != delimiter || index == last) {
        boolean whole = index == last && bytes[end] != delimiter;
        return whole && filled && blankLines == 0 && scanner.takeFault() == null ? end : -1;
      }
      at = end + 1;
    }
  }

  private boolean tryCell(int slot, int row) {
    try {
      readCell(slot, row);
      return true;
    } catch (BadCell reportedByTheSlowPath) {
      return false;
    }
  }

  private void readCell(int slot, int row) {
    if (slot != UNWANTED) {
      rows.reader(slot)
          .read(
              scanner.cell(),
              scanner.from(),
              scanner.to(),
              scanner.quoted(),
              rows.column(slot),
              row);
    }
  }

  private boolean isTotalRow() {
    return !firstIsText && isTotal(scanner);
  }

  /** Returns whether the scanner's cell is the label that a spreadsheet gives a row of sums. */
  static boolean isTotal(CsvScanner scanner) {
    int initial = scanner.cell()[scanner.from()] | 0x20;
    return (initial == 't' || initial == 'g' || initial == 's')
        && scanner.to() - scanner.from() < 12
        && TOTALS.contains(scanner.text().toLowerCase(Locale.ROOT));
  }

  /** Keeps, skips or rejects any row, and returns the position of its line end. */
  private int readOddRow(byte[] bytes, int start, int row, long line) {
    int cells = 0;
    int filledCells = 0;
    boolean total = false;
    int end = start - 1;
    do {
      end = scanner.scan(end + 1);
      total |= cells == 0 && isTotalRow();
      cells++;
      filledCells = scanner.from() < scanner.to() ? cells : filledCells;
    } while (bytes[end] == delimiter);
    String fault = scanner.takeFault();
    if (fault != null) {
      rows.badRow(line, fault);
    } else if (isEmptyRow(bytes, start, end)) {
      // With one column, an empty line could as well have been meant as a NULL.
      blankLines += slots.length == 1 ? 1 : 0;
    } else if (total) {
      rows.notices().add(Notices.Kind.TOTAL_ROW, () -> "line " + line);
    } else if (cells < slots.length || filledCells > slots.length) {
      rows.badRow(
          line, "this row has " + count(cells) + ", but the table has " + count(slots.length));
    } else {
      readCells(start, row, line);
    }
    return end;
  }

  private static String count(int columns) {
    return columns + (columns == 1 ? " column" : " columns");
  }

  /** A lone pair of quotes is how one missing value is told from an empty line. */
  private boolean isEmptyRow(byte[] bytes, int start, int end) {
    for (int at = start; at < end; at++) {
      boolean emptyQuotes =
          slots.length > 1 && bytes[at] == '"' && bytes[at + 1] == '"' && bytes[at + 2] != '"';
      if (emptyQuotes) {
        at++;
      } else if (bytes[at] != delimiter && " \t\r".indexOf(bytes[at]) < 0) {
        return false;
      }
    }
    return true;
  }

  private void readCells(int start, int row, long line) {
    for (; blankLines > 0; blankLines--) {
      rows.notices().add(Notices.Kind.BLANK_LINE, () -> "line " + line);
    }
    for (int index = 0, at = start; index < slots.length; index++) {
      at = scanner.scan(at) + 1;
      try {
        readCell(slots[index], row);
      } catch (BadCell bad) {
        String place = "column " + (index + 1) + " (" + format.names().get(index) + ")";
        rows.badCell(line, place, slots[index], scanner.text(), bad);
        return;
      }
    }
    rows.keepRow(line);
  }
}

package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;

/** The first rows of delimited text, as one delimiter would split them. Empty rows are left out. */
record CsvSample(char delimiter, List<Row> rows) {
  private static final int MAX_ROWS = 60;
  private static final int MAX_CELLS = 50_000;

  /**
   * A row that is not empty.
   *
   * @param start the position of its first byte
   * @param next the position after its line end
   * @param sound whether its quotes are in order
   */
  record Row(
      List<String> cells, int start, int next, long line, boolean afterBlank, boolean sound) {
    /** Returns the number of cells up to the last that is not empty. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** Returns whether a cell is a number, a date or a marked gap, and so hardly a name. */
    boolean hasValues() {
      return cells.stream().anyMatch(Row::isValue);
    }

    static boolean isValue(String cell) {
      return Texts.isValue(cell) || cell.equals("NA") || cell.equals("NULL");
    }
  }

  static CsvSample split(
      Chunk text, int start, boolean complete, char delimiter, ReadOptions options) {
    CsvScanner scanner = new CsvScanner(delimiter, options);
    scanner.start(text);
    byte[] bytes = text.bytes();
    List<Row> rows = new ArrayList<>();
    long line = text.firstLine() + Chunk.lineEnds(bytes, 0, start);
    boolean afterBlank = false;
    int cellCount = 0;
    for (int at = start; at < text.length() && rows.size() < MAX_ROWS && cellCount < MAX_CELLS; ) {
      List<String> cells = new ArrayList<>();
      int end = at - 1;
      do {
        end = scanner.scan(end + 1);
        if (cells.size() <= Limits.COLUMNS) {
          cells.add(Texts.trim(scanner.text()));
        }
      } while (bytes[end] == delimiter);
      if (end == text.length() && !complete) {
        break;
      }
      int next = Math.min(text.length(), Chunk.afterLineEnd(bytes, end));
      Row row = new Row(cells, at, next, line, afterBlank, scanner.takeFault() == null);
      afterBlank = row.width() == 0;
      if (!afterBlank) {
        rows.add(row);
        cellCount += cells.size();
      }
      line += 1 + scanner.takeLineEnds();
      at = next;
    }
    return new CsvSample(delimiter, rows);
  }

  /** Returns how many rows agree that this delimiter makes a table of several columns. */
  long score() {
    int usual = commonest(row -> row.cells().size());
    return usual < 2
        ? 0
        : rows.stream().filter(r -> r.sound() && r.cells().size() == usual).count();
  }

  /** Returns a measure's commonest value among the rows; of several, the largest. */
  int commonest(ToIntFunction<Row> measure) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(measure.applyAsInt(row), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}

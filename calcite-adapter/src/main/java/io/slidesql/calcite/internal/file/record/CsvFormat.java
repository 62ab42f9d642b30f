package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.file.cell.DecimalMark;
import io.slidesql.calcite.internal.file.cell.Evidence;
import io.slidesql.calcite.internal.file.cell.Words;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/**
 * Delimited text below its header.
 *
 * @param origin where the text comes from, for messages
 * @param names the name of each cell in a row, no two the same
 */
public record CsvFormat(String origin, char delimiter, List<String> names, ReadOptions options)
    implements RecordFormat {

  @Override
  public int lastBoundary(byte[] bytes, int length) {
    return new CsvScanner(delimiter, options).lastBoundary(bytes, length);
  }

  @Override
  public DecimalMark decimalMark() {
    return delimiter == ';' ? DecimalMark.UNKNOWN : DecimalMark.LIKELY_POINT;
  }

  @Override
  public boolean findsKeysLate() {
    return false;
  }

  @Override
  public Survey survey(Chunk chunk, Set<String> settled) {
    Survey survey = new Survey();
    Evidence[] columns = names.stream().map(survey::column).toArray(Evidence[]::new);
    boolean[] open = new boolean[columns.length];
    int needed = 0;
    for (int i = 0; i < open.length; i++) {
      open[i] = !settled.contains(names.get(i));
      needed = open[i] ? i + 1 : needed;
    }
    CsvScanner scanner = new CsvScanner(delimiter, options);
    scanner.start(chunk);
    byte[] bytes = chunk.bytes();
    int last = Words.contains(bytes, chunk.length(), '"') ? Integer.MAX_VALUE : needed;
    boolean plain = options.missing() == null;
    long line = chunk.firstLine();
    for (int at = 0; at < chunk.length(); line += 1 + scanner.takeLineEnds()) {
      int index = 0;
      do {
        Evidence column = index < needed && open[index] ? columns[index] : null;
        int end = column != null && plain ? column.addShortWhole(bytes, at, delimiter) : -1;
        at = end >= 0 ? end : scanner.scan(at);
        if (end < 0 && column != null && !(index == 0 && CsvDecoder.isTotal(scanner))) {
          column.add(scanner.cell(), scanner.from(), scanner.to(), line);
        }
      } while (bytes[at++] == delimiter && ++index < last);
      at = Chunk.afterLineEnd(bytes, Chunk.lineEnd(bytes, at - 1));
    }
    return survey;
  }

  @Override
  public RecordDecoder newDecoder(List<ColumnSpec> columns, BitSet wanted) {
    return new CsvDecoder(this, columns, wanted);
  }
}

package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.ColumnSpec;
import io.slidesql.calcite.internal.file.cell.DecimalMark;
import io.slidesql.calcite.internal.file.cell.Evidence;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * JSON objects, each a row.
 *
 * @param origin where the text comes from, for messages
 */
public record JsonFormat(String origin, Layout layout, ReadOptions options)
    implements RecordFormat {

  /** How the objects are set apart. */
  public enum Layout {
    /** One on each line, so that a broken one spoils no other. */
    LINES,
    /** One after another, over any number of lines. */
    SEQUENCE,
    /** As the elements of one array. */
    ARRAY
  }

  static boolean looksLikeJson(Chunk text) {
    byte[] bytes = text.bytes();
    int first = JsonScanner.skipSpace(bytes, 0, text.length());
    if (!startsJson(text, first)) {
      // A stray first line is better reported as bad JSON than all the rest as bad CSV.
      int next = JsonScanner.skipSpace(bytes, Chunk.lineEnd(bytes, first), text.length());
      return bytes[next] == '{' && bytes[next + 1] == '"' && "/`#".indexOf(bytes[first]) >= 0;
    }
    return true;
  }

  private static boolean startsJson(Chunk text, int first) {
    byte[] bytes = text.bytes();
    int second = JsonScanner.skipSpace(bytes, first + 1, text.length());
    String follows = bytes[first] == '{' ? "\"}" : bytes[first] == '[' ? "{]" : null;
    return follows != null && (second >= text.length() || follows.indexOf(bytes[second]) >= 0);
  }

  static @Nullable Head detect(String origin, Chunk text, boolean complete, ReadOptions options) {
    byte[] bytes = text.bytes();
    int first = JsonScanner.skipSpace(bytes, 0, text.length());
    int lineEnd = Chunk.lineEnd(bytes, first);
    boolean array = bytes[first] == '[';
    if (!array && lineEnd == text.length() && !complete) {
      return null;
    }
    int close = JsonScanner.objectEnd(bytes, first, text.length());
    boolean spread = bytes[first] == '{' && (close < 0 ? lineEnd - first < 3 : close > lineEnd);
    Layout layout = array ? Layout.ARRAY : spread ? Layout.SEQUENCE : Layout.LINES;
    JsonFormat format = new JsonFormat(origin, layout, options);
    return complete || format.lastBoundary(bytes, text.length()) > 0
        ? new Head(format, 0, text.firstLine(), true, List.of())
        : null;
  }

  @Override
  public int lastBoundary(byte[] bytes, int length) {
    if (layout == Layout.LINES) {
      return Chunk.afterLastLineEnd(bytes, 0, length);
    }
    int boundary = 0;
    for (int end = 0; end >= 0; end = JsonScanner.objectEnd(bytes, boundary, length)) {
      boundary = end;
    }
    return boundary;
  }

  @Override
  public void checkEnd(byte[] rest, int length, long line) {
    if (layout == Layout.ARRAY && JsonScanner.skipGap(rest, 0, length, ",[") == length) {
      throw new QueryException(
          origin + ", line " + line + ": the JSON array is never closed. Was the file cut short?");
    }
  }

  @Override
  public DecimalMark decimalMark() {
    return DecimalMark.POINT;
  }

  @Override
  public boolean findsKeysLate() {
    return true;
  }

  @Override
  public Survey survey(Chunk chunk, Set<String> settled) {
    Survey survey = new Survey();
    JsonScanner scanner = new JsonScanner(this);
    scanner.start(chunk);
    while (scanner.nextRecord()) {
      while (scanner.nextMember()) {
        Evidence column = survey.column(scanner.key());
        if (survey.columns().size() > Limits.COLUMNS) {
          throw Limits.tooManyColumns(origin + ", line " + scanner.line());
        }
        if (!settled.contains(scanner.key())) {
          scanner.addTo(column);
        }
      }
    }
    return survey;
  }

  @Override
  public RecordDecoder newDecoder(List<ColumnSpec> columns, BitSet wanted) {
    return new JsonDecoder(this, columns, wanted);
  }
}

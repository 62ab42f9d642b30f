package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.BadCell;
import io.slidesql.calcite.internal.file.cell.Notices;
import io.slidesql.calcite.internal.file.cell.Texts;
import io.slidesql.calcite.internal.file.cell.Words;
import io.slidesql.calcite.internal.file.record.CsvSample.Row;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter and the header of delimited text. */
final class CsvSniffer {
  /** In a tie the rarer character wins, as a comma is the likeliest to be there by chance. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',');

  private static final Pattern SEP_LINE = Pattern.compile("(?i)\"?sep=([,;|:\t ])\"?[,;\t ]*");
  private static final int MAX_ROWS_ABOVE = 20;

  private final String origin;
  private final Chunk text;
  private final boolean complete;
  private final ReadOptions options;
  private final List<String> warnings = new ArrayList<>();

  private int start;

  CsvSniffer(String origin, Chunk text, boolean complete, ReadOptions options) {
    this.origin = origin;
    this.text = text;
    this.complete = complete;
    this.options = options;
  }

  @Nullable Head detect() {
    CsvSample sample = chooseDelimiter();
    List<Row> rows = sample.rows();
    if (rows.isEmpty()) {
      return null;
    }
    boolean headerless = Boolean.FALSE.equals(options.header());
    int first = options.skip() != null || headerless ? 0 : findHeader(sample);
    Row row = rows.get(first);
    boolean named = options.header() != null ? !headerless : !isData(row);
    if (!complete && named && first + 1 == rows.size()) {
      return null;
    }
    if (row.cells().size() > Limits.COLUMNS) {
      throw Limits.tooManyColumns(origin + ", line " + row.line());
    }
    if (first > 0) {
      warnings.add("ignored what stands above line " + row.line() + "; add skip=N to change that");
    }
    if (options.header() == null && row.hasValues()) {
      warnings.add(
          named
              ? "took line " + row.line() + " as the header; add header=false if it is data"
              : "found no header, so columns are named column1 and so on; add header=true if line "
                  + row.line()
                  + " is one");
    }
    int width = rows.stream().skip(first).mapToInt(Row::width).max().orElseThrow();
    List<String> names =
        named ? names(row, sample.delimiter()) : Collections.nCopies(row.cells().size(), "");
    CsvFormat format =
        new CsvFormat(
            origin,
            sample.delimiter(),
            Names.distinct(names.subList(0, Math.min(width, names.size()))),
            options);
    int length = named ? row.next() : row.start();
    long line = text.firstLine() + Chunk.lineEnds(text.bytes(), 0, Math.max(0, length - 1));
    return new Head(format, length, length > 0 ? line + 1 : line, named, warnings);
  }

  private CsvSample chooseDelimiter() {
    Character given = options.delimiter();
    int lineEnd = Chunk.lineEnd(text.bytes(), 0);
    Matcher sep = SEP_LINE.matcher(Texts.glance(text.bytes(), 0, Math.min(lineEnd, 5000)));
    if (sep.matches()) {
      start = Chunk.afterLineEnd(text.bytes(), lineEnd);
      given = given != null ? given : Character.valueOf(sep.group(1).charAt(0));
    }
    if (given != null) {
      return split(given);
    }
    CsvSample best = split(',');
    long bestScore = 0;
    for (char delimiter : DELIMITERS) {
      CsvSample sample = delimiter == ',' || occurs(delimiter) ? split(delimiter) : null;
      long score = sample == null || splitsOnlyData(sample) ? 0 : sample.score();
      if (sample != null && score > bestScore) {
        best = sample;
        bestScore = score;
      }
    }
    if (bestScore == 0 && !occurs(';')) {
      CsvSample whole = split(';');
      // One column, whose commas belong to its numbers.
      if (whole.rows().stream().anyMatch(r -> r.hasValues() && r.cells().get(0).contains(","))) {
        return whole;
      }
    }
    return best;
  }

  private boolean occurs(char delimiter) {
    return Words.find(text.bytes(), start, text.length(), delimiter) < text.length();
  }

  private CsvSample split(char delimiter) {
    return CsvSample.split(text, start, complete, delimiter, options);
  }

  /** Returns whether the delimiter leaves the name of a lone column whole and cuts its values. */
  private static boolean splitsOnlyData(CsvSample sample) {
    List<Row> rows = sample.rows();
    for (int i = 1; i < rows.size() && rows.get(i - 1).cells().size() == 1; i++) {
      if (rows.get(i).hasValues()) {
        return !rows.get(i).afterBlank();
      }
    }
    return false;
  }

  /** Returns the index of the first row that is neither a title nor a note. */
  private static int findHeader(CsvSample sample) {
    List<Row> rows = sample.rows();
    int width = sample.commonest(Row::width);
    int header = 0;
    while (rows.get(header).width() < width) {
      header++;
    }
    if (header > 0 && rows.get(header).hasValues() && !rows.get(header).afterBlank()) {
      header--; // A header that is too short, not a title.
    }
    for (int i = header + 1; i + 1 < Math.min(rows.size(), MAX_ROWS_ABOVE); i++) {
      Row above = rows.get(i - 1);
      Row row = rows.get(i);
      boolean betterHeader =
          above.cells().get(0).startsWith("#")
              || (row.afterBlank() && i > header + 1)
              || (row.filled() > rows.get(header).filled() + (header == i - 1 ? 1 : width));
      if (betterHeader
          && row.filled() >= width
          && !row.hasValues()
          && rows.get(i + 1).hasValues()) {
        return i;
      }
    }
    return header;
  }

  /** Whole numbers beside a name may be years, as in "country,2019,2020". */
  private static boolean isData(Row row) {
    List<String> values = row.cells().stream().filter(Texts::isValue).toList();
    return values.size() == row.filled()
        || (values.stream().anyMatch(value -> !value.matches("\\d+"))
            && Texts.isValue(row.cells().get(0)));
  }

  /** Reads the header again, this time refusing what is not text. */
  private List<String> names(Row header, char delimiter) {
    CsvScanner scanner = new CsvScanner(delimiter, options);
    scanner.start(text);
    Notices notices = new Notices();
    String place = origin + ", line " + header.line() + ": ";
    List<String> names = new ArrayList<>();
    for (int at = header.start(); names.size() < header.cells().size(); ) {
      at = scanner.scan(at) + 1;
      try {
        names.add(Texts.decode(scanner.cell(), scanner.from(), scanner.to(), notices));
      } catch (BadCell bad) {
        throw new QueryException(
            place + "the header " + bad.getMessage() + ".\n" + bad.remedy() + ".", bad);
      }
    }
    String fault = scanner.takeFault();
    if (fault != null) {
      throw new QueryException(place + fault + ".");
    }
    notices.report((kind, message) -> warnings.add(message));
    return names;
  }
}

package io.slidesql.calcite.internal.file.cell;

import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the cells seen so far say about a column's type and spelling. */
@SuppressWarnings("EnumOrdinal") // Counts are plain arrays, as they are touched for every cell.
public final class Evidence {
  /** What a cell looks like. */
  public enum Kind {
    NUMBER,
    TIME,
    TRUTH,
    ARRAY,
    TEXT
  }

  /** A cell, to show in a message. */
  public record Example(long line, String text) {}

  private static final Kind[] KINDS = Kind.values();
  private static final int ENOUGH_TEXT = 200;
  private static final Pattern SHORT_DATE = Pattern.compile("\\d\\d[-/]\\d\\d?[-/]\\d\\d\\b");

  private final PlainNumber number = new PlainNumber();
  private final PlainTime time = new PlainTime();
  private final long[] counts = new long[KINDS.length];
  private final @Nullable Example[] firsts = new Example[KINDS.length];
  private @Nullable Example firstCode;
  private boolean fractions;
  private boolean longNumbers;
  private boolean clocks;
  private long quotedNumbers;
  private long points;
  private long commas;
  private long unclearPoints;
  private long unclearCommas;
  private long daysFirst;
  private long monthsFirst;
  private long unclearDates;
  private long unclearYears;

  /** Takes note of a cell of delimited text, or a JSON number. */
  public void add(byte[] bytes, int from, int to, long line) {
    if (from == to) {
      return;
    }
    Kind kind = kindOfPlain(bytes, from, to);
    if (kind != null && counts[kind.ordinal()] > 0) {
      counts[kind.ordinal()]++;
      return;
    }
    String text = Texts.trim(Texts.glance(bytes, from, to));
    if (!Texts.isMissing(text)) {
      add(kind != null ? kind : kindOfSpelled(text, line), text, line);
    }
  }

  /**
   * Takes note of yet another short whole number, which is most of what a scan meets.
   *
   * @return the position of the delimiter or line end after it, or -1 if the cell is anything else
   */
  public int addShortWhole(byte[] bytes, int start, char delimiter) {
    int digits = Words.leadingDigits(Words.at(bytes, start));
    if (digits == 8 && bytes[start + 8] >= '0') {
      digits += Words.leadingDigits(Words.at(bytes, start + 8));
    }
    int end = start + digits;
    boolean ends = bytes[end] == delimiter || bytes[end] == '\n' || bytes[end] == '\r';
    boolean plain = digits == 1 || (digits > 1 && digits < 16 && bytes[start] != '0');
    if (!ends || !plain || count(Kind.NUMBER) == 0) {
      return -1;
    }
    counts[Kind.NUMBER.ordinal()]++;
    return end;
  }

  /**
   * Takes note of a JSON string, which may be a time, or a number that was quoted to keep it exact.
   */
  public void addString(byte[] bytes, int from, int to, long line) {
    if (count(Kind.TIME) > 0 && time.scan(bytes, from) == to) {
      clocks |= time.hasClock();
      counts[Kind.TIME.ordinal()]++;
      return;
    }
    String text = Texts.trim(Texts.glance(bytes, from, to));
    if (DecimalMark.nonFinite(text) != null) {
      fractions = true;
    } else if (!isText() && Texts.hasDigit(text) && text.equals(DecimalMark.withPoint(text))) {
      quotedNumbers++;
      add(bytes, from, to, line);
    } else if (!Texts.isMissing(text)) {
      add(isText() || !Texts.hasDigit(text) || !noteTime(text) ? Kind.TEXT : Kind.TIME, text, line);
    }
  }

  /** Takes note of a cell whose kind is known. */
  public void add(Kind kind, String text, long line) {
    if (counts[kind.ordinal()]++ == 0) {
      firsts[kind.ordinal()] = new Example(line, Texts.quote(text));
    }
  }

  private @Nullable Kind kindOfPlain(byte[] bytes, int from, int to) {
    if (number.scan(bytes, from, '.') == to) {
      if (number.isWhole()) {
        if (number.hasLeadingZero(bytes, from) || !number.fitsLong()) {
          return null;
        }
        longNumbers |= !number.isShortWhole();
        return Kind.NUMBER;
      }
      int first = bytes[from] == '-' ? from + 1 : from;
      int point = to - 4;
      if (point > first && point - first <= 3 && bytes[point] == '.' && bytes[first] != '0') {
        unclearPoints++;
      } else {
        fractions = true;
        points += Words.find(bytes, first, to, '.') < to ? 1 : 0;
      }
      return Kind.NUMBER;
    }
    if (time.scan(bytes, from) == to) {
      clocks |= time.hasClock();
      return Kind.TIME;
    }
    return isText() ? Kind.TEXT : null;
  }

  private Kind kindOfSpelled(String text, long line) {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Kind.TRUTH;
    }
    if (DecimalMark.nonFinite(text) != null) {
      fractions = true;
      return Kind.NUMBER;
    }
    if (!Texts.hasDigit(text)) {
      return Kind.TEXT;
    }
    return noteNumber(text, line) ? Kind.NUMBER : noteTime(text) ? Kind.TIME : Kind.TEXT;
  }

  private boolean noteNumber(String text, long line) {
    String point = DecimalMark.withPoint(text);
    String comma = DecimalMark.withComma(text);
    String plain = point != null ? point : comma;
    // Alone, (1) or 10- is more likely a note or a grade than an accountant's negative number.
    if (plain == null || (text.matches("\\(\\d+\\)|\\d+-") && count(Kind.NUMBER) == 0)) {
      return false;
    }
    if (point != null && comma != null && !point.equals(comma)) {
      unclearPoints += text.contains(".") ? 1 : 0;
      unclearCommas += text.contains(".") ? 0 : 1;
      return true;
    }
    points += comma == null ? 1 : 0;
    commas += point == null ? 1 : 0;
    if (!isWhole(plain)) {
      fractions = true;
    } else if (isCode(plain)) {
      firstCode = firstCode != null ? firstCode : new Example(line, Texts.quote(text));
    } else {
      longNumbers |= plain.length() > 15;
    }
    return true;
  }

  private boolean noteTime(String text) {
    SpelledTime dayFirst = SpelledTime.read(text, DateOrder.DMY);
    SpelledTime monthFirst = SpelledTime.read(text, DateOrder.MDY);
    SpelledTime either = dayFirst != null ? dayFirst : monthFirst;
    if (either == null) {
      return false;
    }
    clocks |= either.hasClock();
    daysFirst += monthFirst == null ? 1 : 0;
    monthsFirst += dayFirst == null ? 1 : 0;
    unclearDates += monthFirst != null && !monthFirst.equals(either) ? 1 : 0;
    // One date that cannot start with its year settles the matter.
    if (unclearYears == count(Kind.TIME)
        && SHORT_DATE.matcher(text).lookingAt()
        && SpelledTime.read(text, DateOrder.YMD) != null) {
      unclearYears++;
    }
    return true;
  }

  static boolean isWhole(String plain) {
    return plain.chars().allMatch(c -> c == '-' || c == '+' || (c >= '0' && c <= '9'));
  }

  /** Leading zeros, a telephone number's plus and digits beyond BIGINT would all be lost. */
  static boolean isCode(String whole) {
    return (whole.length() > 1 && whole.charAt(0) == '0')
        || (whole.length() > 10 && whole.charAt(0) == '+')
        || (whole.length() > 18 && new BigInteger(whole).bitLength() > 63);
  }

  /** Adds what later rows showed. */
  public void addAll(Evidence later) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += later.counts[i];
      firsts[i] = firsts[i] != null ? firsts[i] : later.firsts[i];
    }
    firstCode = firstCode != null ? firstCode : later.firstCode;
    fractions |= later.fractions;
    longNumbers |= later.longNumbers;
    clocks |= later.clocks;
    quotedNumbers += later.quotedNumbers;
    points += later.points;
    commas += later.commas;
    unclearPoints += later.unclearPoints;
    unclearCommas += later.unclearCommas;
    daysFirst += later.daysFirst;
    monthsFirst += later.monthsFirst;
    unclearDates += later.unclearDates;
    unclearYears += later.unclearYears;
  }

  /** Returns whether so much is text that the other cells need no close look. */
  private boolean isText() {
    return count(Kind.TEXT) >= ENOUGH_TEXT && 2 * count(Kind.TEXT) > total();
  }

  public long count(Kind kind) {
    return counts[kind.ordinal()];
  }

  /** Returns the number of cells that are not missing. */
  public long total() {
    long total = 0;
    for (long count : counts) {
      total += count;
    }
    return total;
  }

  public Kind commonest() {
    Kind best = Kind.NUMBER;
    for (Kind kind : KINDS) {
      best = count(kind) > count(best) ? kind : best;
    }
    return best;
  }

  /** Returns the first cell that is not of the given kind. */
  public @Nullable Example firstOtherThan(Kind kind) {
    Example first = null;
    for (Kind other : KINDS) {
      Example example = other == kind ? null : firsts[other.ordinal()];
      if (example != null && (first == null || example.line() < first.line())) {
        first = example;
      }
    }
    return first;
  }

  /** Returns the first whole number that would not survive as a BIGINT, or was not meant as one. */
  public @Nullable Example firstCode() {
    boolean allQuoted = quotedNumbers > 0 && quotedNumbers == count(Kind.NUMBER);
    return allQuoted ? firsts[Kind.NUMBER.ordinal()] : firstCode;
  }

  public boolean hasFractions(DecimalMark mark) {
    return switch (mark) {
      case POINT -> fractions || unclearPoints > 0;
      case COMMA -> fractions || unclearCommas > 0;
      case LIKELY_POINT, UNKNOWN -> fractions || unclearPoints + unclearCommas > 0;
    };
  }

  /** Returns whether a whole number has more digits than a DOUBLE is sure to keep. */
  public boolean hasLongNumbers() {
    return longNumbers;
  }

  public boolean hasClocks() {
    return clocks;
  }

  /** Returns the decimal mark that the cells prove, or else {@code otherwise}. */
  public DecimalMark decimalMark(DecimalMark otherwise) {
    return points + commas == 0
        ? otherwise
        : points >= commas ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Returns whether a number could be read in two ways, with no more known than {@code mark}. */
  public boolean hasUnclearNumbers(DecimalMark mark) {
    return switch (decimalMark(mark)) {
      case POINT, COMMA -> false;
      case LIKELY_POINT -> unclearCommas > 0;
      case UNKNOWN -> unclearCommas + unclearPoints > 0;
    };
  }

  /** Returns the order of dates that the cells prove, or else {@code otherwise}. */
  public DateOrder dateOrder(DateOrder otherwise) {
    return daysFirst + monthsFirst == 0
        ? otherwise
        : daysFirst >= monthsFirst ? DateOrder.DMY : DateOrder.MDY;
  }

  /** Returns the first date if all of them, like 24-01-31, could start or end with the year. */
  public @Nullable Example firstUnclearYear() {
    return unclearYears == count(Kind.TIME) ? firsts[Kind.TIME.ordinal()] : null;
  }

  public boolean hasUnclearDates() {
    return unclearDates > 0 && daysFirst + monthsFirst == 0;
  }
}

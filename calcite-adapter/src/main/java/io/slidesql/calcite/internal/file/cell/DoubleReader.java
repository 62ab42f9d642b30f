package io.slidesql.calcite.internal.file.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
import java.math.BigInteger;

/** Reads DOUBLE cells, correctly rounded. */
final class DoubleReader extends CellReader {
  private static final int NO_POINT = 0x100;

  private final PlainNumber number = new PlainNumber();
  private final ColumnSpec spec;
  private final Notices notices;
  private final int point;
  private final boolean maybeCodes;

  DoubleReader(ColumnSpec spec, Notices notices) {
    this.spec = spec;
    this.notices = notices;
    this.maybeCodes = spec.codes() != ColumnSpec.Codes.READ;
    this.point =
        switch (spec.decimal()) {
          case POINT, LIKELY_POINT -> '.';
          case COMMA -> ',';
          case UNKNOWN -> NO_POINT;
        };
  }

  @Override
  boolean readPlain(byte[] bytes, int from, int to, Column column, int row) {
    double value = usual(bytes, from, to);
    if (Double.isNaN(value)) {
      value = lessUsual(bytes, from, to);
    }
    ((DoubleColumn) column).setDouble(row, value);
    return !Double.isNaN(value);
  }

  /** Reads up to eight digits and any fraction, 19 digits in all. Gives NaN for anything else. */
  private double usual(byte[] bytes, int from, int to) {
    int minus = PlainNumber.minus(bytes[from]);
    long word = Words.at(bytes, from + minus);
    int before = Words.leadingDigits(word);
    int mark = from + minus + before;
    if (before == 0) {
      return Double.NaN;
    }
    long whole = Words.digitsValue(word, before);
    if (mark == to) {
      boolean code = maybeCodes && before > 1 && bytes[from] == '0';
      return code ? Double.NaN : PlainNumber.signed((double) whole, minus);
    }
    int places = to - mark - 1;
    if (bytes[mark] != point || before + places > 19) {
      return Double.NaN;
    }
    long fraction = Words.number(bytes, mark + 1, places);
    long significand = whole * Words.TENS[places] + fraction;
    return fraction < 0
        ? Double.NaN
        : PlainNumber.signed(NearestDouble.of(significand, -places, before + places), minus);
  }

  private double lessUsual(byte[] bytes, int from, int to) {
    if (number.scan(bytes, from, point) != to) {
      return Double.NaN;
    }
    boolean spoiled =
        number.isWhole() && (!number.isShortWhole() || number.hasLeadingZero(bytes, from));
    if (maybeCodes && spoiled) {
      return Double.NaN;
    }
    double value = number.toDouble();
    if (Double.isNaN(value)) {
      value = Double.parseDouble(new String(bytes, from, to - from, ISO_8859_1).replace(',', '.'));
    }
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  @Override
  Object parse(String text) {
    String plain = spec.decimal().normalize(text);
    if (maybeCodes && Evidence.isWhole(plain)) {
      if (Evidence.isCode(plain)) {
        spec.refuseOrReportCode(text, "looks like a code", notices);
      } else if (new BigInteger(plain).abs().bitLength() > 53) {
        spec.refuseOrReportCode(text, "has more digits than a DOUBLE keeps", notices);
      }
    }
    return toDouble(plain);
  }

  static double toDouble(String plain) {
    double value = Double.parseDouble(plain);
    if (Double.isInfinite(value) && !plain.endsWith("Infinity")) {
      throw BadCell.invalid("is too large for a DOUBLE");
    }
    return value;
  }
}

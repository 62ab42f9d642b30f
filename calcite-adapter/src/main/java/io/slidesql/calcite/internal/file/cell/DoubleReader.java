package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
import java.math.BigInteger;

/** Reads DOUBLE cells, correctly rounded. */
final class DoubleReader extends CellReader {
  private static final int NO_POINT = 0x100;

  private final PlainNumber number = new PlainNumber();
  private final ColumnSpec spec;
  private final int point;
  private final boolean maybeCodes;

  DoubleReader(ColumnSpec spec) {
    this.spec = spec;
    this.maybeCodes = spec.maybeCodes();
    this.point =
        switch (spec.decimal()) {
          case POINT, LIKELY_POINT -> '.';
          case COMMA -> ',';
          case UNKNOWN -> NO_POINT;
        };
  }

  @Override
  public int readPlain(byte[] bytes, int start, Column column, int row) {
    int end = number.scan(bytes, start, point);
    if (end < 0
        || (maybeCodes
            && number.isWhole()
            && (!number.isShortWhole() || number.hasLeadingZero(bytes, start)))) {
      return -1;
    }
    double value = number.toDouble();
    ((DoubleColumn) column).setDouble(row, value);
    return Double.isNaN(value) ? -1 : end;
  }

  @Override
  Object parse(String text) {
    String plain = spec.decimal().normalize(text);
    if (maybeCodes && Evidence.isWhole(plain)) {
      if (Evidence.isCode(plain)) {
        throw spec.looksLikeCode("looks like a code");
      }
      if (new BigInteger(plain).abs().bitLength() > 53) {
        throw spec.looksLikeCode("has more digits than a DOUBLE keeps");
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

package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import java.math.BigDecimal;

/** Reads BIGINT cells. */
final class LongReader extends CellReader {
  private final PlainNumber number = new PlainNumber();
  private final ColumnSpec spec;
  private final boolean maybeCodes;

  LongReader(ColumnSpec spec) {
    this.spec = spec;
    this.maybeCodes = spec.maybeCodes();
  }

  @Override
  public int readPlain(byte[] bytes, int start, Column column, int row) {
    int end = number.scan(bytes, start, '.');
    if (end < 0 || !number.fitsLong() || (maybeCodes && number.hasLeadingZero(bytes, start))) {
      return -1;
    }
    ((LongColumn) column).setLong(row, number.toLong());
    return end;
  }

  @Override
  Object parse(String text) {
    String plain = spec.decimal().normalize(text);
    if (maybeCodes && Evidence.isWhole(plain) && Evidence.isCode(plain)) {
      throw spec.looksLikeCode("looks like a code");
    }
    try {
      return new BigDecimal(plain).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw maybeCodes
          ? BadCell.unclear(
              "does not fit BIGINT, which the other rows do",
              "Add types=%s:double or types=%1$s:varchar".formatted(spec.name()))
          : BadCell.invalid("is not a whole number that fits BIGINT");
    }
  }
}

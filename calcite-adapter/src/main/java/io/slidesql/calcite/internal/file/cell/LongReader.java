package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import java.math.BigDecimal;

/** Reads BIGINT cells. */
final class LongReader extends CellReader {
  private final ColumnSpec spec;
  private final Notices notices;
  private final boolean maybeCodes;

  LongReader(ColumnSpec spec, Notices notices) {
    this.spec = spec;
    this.notices = notices;
    this.maybeCodes = spec.codes() != ColumnSpec.Codes.READ;
  }

  @Override
  boolean readPlain(byte[] bytes, int from, int to, Column column, int row) {
    int minus = PlainNumber.minus(bytes[from]);
    int digits = to - from - minus;
    if (digits < 1 || digits > 19 || (maybeCodes && bytes[from] == '0' && digits > 1)) {
      return false;
    }
    long magnitude = Words.number(bytes, from + minus, digits);
    ((LongColumn) column).setLong(row, (magnitude ^ -minus) + minus);
    return magnitude >= 0;
  }

  @Override
  Object parse(String text) {
    String plain = spec.decimal().normalize(text);
    if (maybeCodes && Evidence.isWhole(plain) && Evidence.isCode(plain)) {
      spec.refuseOrReportCode(text, "looks like a code", notices);
    }
    try {
      return new BigDecimal(plain).longValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw spec.codes() == ColumnSpec.Codes.REFUSE
          ? BadCell.unclear(
              "does not fit BIGINT, which the other rows do",
              "Add types=%s:double or types=%1$s:varchar".formatted(spec.name()))
          : BadCell.invalid("is not a whole number that fits BIGINT");
    }
  }
}

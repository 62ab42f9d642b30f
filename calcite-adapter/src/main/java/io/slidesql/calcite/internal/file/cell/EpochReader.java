package io.slidesql.calcite.internal.file.cell;

import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** Reads numbers that were declared to be times. */
final class EpochReader extends CellReader {
  private static final long YEAR_1 = -62_135_596_800_000L;
  private static final long YEAR_10000 = 253_402_300_800_000L;
  private static final long EXCEL_DAY_0 = -25_569 * MILLIS_PER_DAY;

  private final ColumnSpec spec;
  private final Notices notices;
  private final long origin;
  private final long multiplier;
  private final long divisor;

  EpochReader(ColumnSpec spec, Notices notices) {
    this.spec = spec;
    this.notices = notices;
    CellType unit = spec.type();
    this.origin = unit == CellType.EXCEL_DATE ? EXCEL_DAY_0 : 0;
    this.multiplier =
        unit == CellType.EXCEL_DATE ? MILLIS_PER_DAY : unit == CellType.EPOCH_S ? 1000 : 1;
    this.divisor = unit == CellType.EPOCH_NS ? 1_000_000 : unit == CellType.EPOCH_US ? 1000 : 1;
  }

  @Override
  boolean readPlain(byte[] bytes, int from, int to, Column column, int row) {
    long count = from == to || to - from > 19 ? -1 : Words.number(bytes, from, to - from);
    long units = count / divisor;
    if (count < 0 || units >= (YEAR_10000 - origin) / multiplier) {
      return false;
    }
    if (units * divisor != count) {
      notices.add(Notices.Kind.CUT_TIME, () -> Long.toString(count));
    }
    ((LongColumn) column).setLong(row, origin + units * multiplier);
    return true;
  }

  @Override
  Object parse(String text) {
    String plain = spec.decimal().normalize(text);
    double rough = Double.parseDouble(plain) * (double) multiplier / (double) divisor;
    if (!(rough >= (double) (YEAR_1 - origin) && rough < (double) (YEAR_10000 - origin))) {
      throw BadCell.invalid(
          "is not between the years 1 and 9999 as " + spec.type().name().toLowerCase(Locale.ROOT));
    }
    BigDecimal millis =
        new BigDecimal(plain)
            .multiply(BigDecimal.valueOf(multiplier))
            .divide(BigDecimal.valueOf(divisor));
    if (spec.type() == CellType.EXCEL_DATE) {
      // A fraction of a day is never exact: 1/3 is meant as 08:00, not 07:59:59.999.
      return origin + millis.setScale(0, RoundingMode.HALF_UP).longValue();
    }
    BigDecimal whole = millis.setScale(0, RoundingMode.FLOOR);
    if (whole.compareTo(millis) != 0) {
      notices.add(Notices.Kind.CUT_TIME, () -> text);
    }
    return whole.longValue();
  }
}

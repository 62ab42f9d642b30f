package io.slidesql.calcite.internal.file.cell;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.apache.calcite.avatica.util.DateTimeUtils.MILLIS_PER_DAY;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.LongColumn;

/** Reads TIMESTAMP and DATE cells. A time with a zone becomes UTC. */
final class TimeReader extends CellReader {
  private final PlainTime time = new PlainTime();
  private final ColumnSpec spec;
  private final Notices notices;
  private final boolean dateOnly;

  TimeReader(ColumnSpec spec, Notices notices) {
    this.spec = spec;
    this.notices = notices;
    this.dateOnly = spec.type() == CellType.DATE;
  }

  @Override
  boolean readPlain(byte[] bytes, int from, int to, Column column, int row) {
    if (time.scan(bytes, from) != to || (dateOnly && time.hasClock())) {
      return false;
    }
    if (time.wasCut()) {
      notices.add(Notices.Kind.CUT_TIME, () -> new String(bytes, from, to - from, US_ASCII));
    }
    if (dateOnly) {
      column.set(row, (int) (time.millis() / MILLIS_PER_DAY));
    } else {
      ((LongColumn) column).setLong(row, time.millis());
    }
    return true;
  }

  @Override
  Object parse(String text) {
    if (DecimalMark.withPoint(text) != null) {
      throw BadCell.invalid(
          "is a number, not a time (for that, declare epoch_s, epoch_ms or excel_date)");
    }
    SpelledTime spelled = SpelledTime.parse(text, spec.dates());
    if (spelled.cut()) {
      notices.add(Notices.Kind.CUT_TIME, () -> text);
    }
    if (!dateOnly) {
      return spelled.millis();
    }
    if (spelled.millis() % MILLIS_PER_DAY != 0) {
      throw BadCell.unclear(
          "has a time of day, in a column of dates", "Add types=" + spec.name() + ":timestamp");
    }
    return (int) (spelled.millis() / MILLIS_PER_DAY);
  }
}

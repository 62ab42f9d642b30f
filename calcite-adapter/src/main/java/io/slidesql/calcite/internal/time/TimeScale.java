package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.NumberOrder;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.concurrent.TimeUnit;
import org.apache.calcite.avatica.util.DateTimeUtils;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** How the values of an ordering column become ticks. A tick of real time is a microsecond. */
public enum TimeScale {
  MILLISECONDS,
  DAYS,
  WHOLE,
  /** For fractions whose distances matter; finer digits are rounded away. */
  MILLIONTHS,
  /** For fractions of which only the order matters. */
  RANK;

  private static final long MILLION = 1_000_000;
  private static final double LARGEST_IN_MILLIONTHS = 9e12;

  /** Returns the scale for a type, or null if it is neither a time nor a number. */
  public static @Nullable TimeScale of(RelDataType type, boolean distancesMatter) {
    if (SqlTypeUtil.isDatetime(type)) {
      return type.getSqlTypeName() == SqlTypeName.DATE ? DAYS : MILLISECONDS;
    }
    if (SqlTypeUtil.isExactNumeric(type) && type.getScale() <= 0) {
      return WHOLE;
    }
    if (SqlTypeUtil.isNumeric(type)) {
      return distancesMatter ? MILLIONTHS : RANK;
    }
    return null;
  }

  public boolean isRealTime() {
    return this == MILLISECONDS || this == DAYS;
  }

  /** Returns the ticks in a frame's offset, which for real time is given in milliseconds. */
  public long distance(BigDecimal offset, RoundingMode rounding) {
    int digits = isRealTime() ? 3 : this == MILLIONTHS ? 6 : 0;
    BigDecimal ticks = offset.movePointRight(digits).setScale(0, rounding);
    return ticks.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }

  long ticks(Column column, int row) {
    return switch (this) {
      case MILLISECONDS -> TimeUnit.MILLISECONDS.toMicros(column.getLong(row));
      case DAYS -> TimeUnit.DAYS.toMicros(column.getLong(row));
      case WHOLE -> column.getLong(row);
      case MILLIONTHS -> millionths(column.getDouble(row));
      case RANK -> NumberOrder.rank(column.getDouble(row));
    };
  }

  /** Returns the column value for a tick of real time. */
  Object value(long ticks) {
    return this == DAYS
        ? (Object) (int) TimeUnit.MICROSECONDS.toDays(ticks)
        : (Object) TimeUnit.MICROSECONDS.toMillis(ticks);
  }

  String describe(long ticks) {
    return switch (this) {
      case MILLISECONDS ->
          DateTimeUtils.unixTimestampToString((Long) value(ticks), 3).replaceAll("\\.000$", "");
      case DAYS -> DateTimeUtils.unixDateToString((Integer) value(ticks));
      case WHOLE -> Long.toString(ticks);
      case MILLIONTHS -> BigDecimal.valueOf(ticks, 6).stripTrailingZeros().toPlainString();
      case RANK -> NumberOrder.describe(ticks);
    };
  }

  private static long millionths(double value) {
    if (!(Math.abs(value) <= LARGEST_IN_MILLIONTHS)) {
      throw new QueryException(
          "a RANGE frame on a stream takes fractions up to 9e12, but met %s; CAST the ORDER BY column to BIGINT"
              .formatted(value));
    }
    double whole = Math.floor(value);
    return ((long) whole) * MILLION + Math.round((value - whole) * MILLION);
  }
}

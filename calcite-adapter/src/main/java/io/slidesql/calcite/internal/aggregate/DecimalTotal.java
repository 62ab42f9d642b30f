package io.slidesql.calcite.internal.aggregate;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** SUM of whole numbers or decimals. */
final class DecimalTotal extends ExactAccumulator {
  private final boolean whole;
  private final boolean zeroIfEmpty;
  private final @Nullable RowQueue values;
  private BigDecimal sum = BigDecimal.ZERO;
  private long count;

  DecimalTotal(Window window, boolean whole, boolean zeroIfEmpty) {
    super(window);
    this.whole = whole;
    this.zeroIfEmpty = zeroIfEmpty;
    this.values = sliding() ? new RowQueue() : null;
  }

  @Override
  public void add(long time, Object value) {
    long position = nextRow(time);
    sum = sum.add(decimal(value));
    count++;
    if (values != null) {
      values.add(position, value);
    }
  }

  @Override
  void expireBefore(long start) {
    while (values != null && count > 0 && values.position(0) < start) {
      sum = sum.subtract(decimal(Objects.requireNonNull(values.get(0))));
      values.removeFirst();
      count--;
    }
  }

  private static BigDecimal decimal(Object value) {
    return value instanceof BigDecimal exact
        ? exact
        : BigDecimal.valueOf(((Number) value).longValue());
  }

  @Override
  public @Nullable Object result() {
    if (count == 0 && !zeroIfEmpty) {
      return null;
    }
    try {
      return whole ? (Object) sum.longValueExact() : sum;
    } catch (ArithmeticException e) {
      throw new QueryException(
          "SUM: %s does not fit a BIGINT; CAST the values to DECIMAL(38) or DOUBLE".formatted(sum),
          e);
    }
  }

  @Override
  List<@Nullable Object> totals() {
    return List.of(count, sum);
  }

  @Override
  void restoreTotals(List<?> totals) {
    count = (Long) totals.get(0);
    sum = (BigDecimal) totals.get(1);
  }

  @Override
  public long sizeInBytes() {
    return 90 + (values == null ? 0 : values.sizeInBytes());
  }
}

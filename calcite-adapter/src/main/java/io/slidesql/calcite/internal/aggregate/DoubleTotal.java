package io.slidesql.calcite.internal.aggregate;

import io.slidesql.sketch.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SUM of doubles, and AVG. */
final class DoubleTotal extends ExactAccumulator {
  /** What is made of the total. */
  enum Result {
    SUM,
    SUM_OR_ZERO,
    MEAN
  }

  private final Result kind;
  private final ExactSum sum = new ExactSum();
  private final @Nullable RowQueue values;
  private long count;

  DoubleTotal(Window window, Result kind) {
    super(window);
    this.kind = kind;
    this.values = sliding() ? new RowQueue() : null;
  }

  @Override
  public void add(long time, Object value) {
    addDouble(time, ((Number) value).doubleValue());
  }

  @Override
  public void addDouble(long time, double value) {
    long position = nextRow(time);
    sum.add(value, 1);
    count++;
    if (values != null) {
      values.addDouble(position, value);
    }
  }

  @Override
  void expireBefore(long start) {
    while (values != null && count > 0 && values.position(0) < start) {
      sum.add(values.getDouble(0), -1);
      values.removeFirst();
      count--;
    }
  }

  @Override
  public boolean hasResult() {
    return count > 0 || kind == Result.SUM_OR_ZERO;
  }

  @Override
  public double doubleResult() {
    return sum.dividedBy(kind == Result.MEAN ? count : 1);
  }

  @Override
  public @Nullable Object result() {
    return hasResult() ? doubleResult() : null;
  }

  @Override
  List<@Nullable Object> totals() {
    return List.of(count, sum.save());
  }

  @Override
  void restoreTotals(List<?> totals) {
    count = (Long) totals.get(0);
    sum.restore((List<?>) totals.get(1));
  }

  @Override
  public long sizeInBytes() {
    return 180 + (values == null ? 0 : values.sizeInBytes());
  }
}

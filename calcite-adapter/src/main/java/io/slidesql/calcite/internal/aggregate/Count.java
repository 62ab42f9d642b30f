package io.slidesql.calcite.internal.aggregate;

import io.slidesql.sketch.Window;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** COUNT, and over all rows ROW_NUMBER. */
final class Count extends ExactAccumulator {
  private final @Nullable RowQueue counted;
  private long count;

  Count(Window window) {
    super(window);
    counted = sliding() ? new RowQueue() : null;
  }

  @Override
  public void add(long time, Object value) {
    addDouble(time, 0);
  }

  @Override
  public void addDouble(long time, double value) {
    long position = nextRow(time);
    count++;
    if (counted != null) {
      counted.addDouble(position, 0);
    }
  }

  @Override
  void expireBefore(long start) {
    while (counted != null && count > 0 && counted.position(0) < start) {
      counted.removeFirst();
      count--;
    }
  }

  @Override
  public Object result() {
    return count;
  }

  @Override
  List<@Nullable Object> totals() {
    return List.of(count);
  }

  @Override
  void restoreTotals(List<?> totals) {
    count = (Long) totals.get(0);
  }

  @Override
  public long sizeInBytes() {
    return 40 + (counted == null ? 0 : counted.sizeInBytes());
  }
}

package io.slidesql.calcite.internal.aggregate;

import io.slidesql.calcite.internal.batch.ValueOrder;
import io.slidesql.sketch.Window;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MIN or MAX. It keeps only the values that no newer value beats, so the oldest is the answer. */
final class Extreme extends ExactAccumulator {
  private final int direction;
  private final RowQueue candidates = new RowQueue();

  Extreme(Window window, boolean greatest) {
    super(window);
    this.direction = greatest ? 1 : -1;
  }

  @Override
  public void add(long time, Object value) {
    long position = nextRow(time);
    while (candidates.size() > 0
        && direction * ValueOrder.compare(value, candidates.get(candidates.size() - 1)) >= 0) {
      candidates.removeLast();
    }
    if (sliding() || candidates.size() == 0) {
      candidates.add(position, value);
    }
  }

  @Override
  void expireBefore(long start) {
    while (candidates.size() > 0 && candidates.position(0) < start) {
      candidates.removeFirst();
    }
  }

  @Override
  public @Nullable Object result() {
    return candidates.size() == 0 ? null : candidates.get(0);
  }

  @Override
  List<@Nullable Object> totals() {
    return Collections.singletonList(result());
  }

  @Override
  void restoreTotals(List<?> totals) {
    Object best = totals.get(0);
    if (best != null) {
      add(0, best);
    }
  }

  @Override
  public long sizeInBytes() {
    return 32 + candidates.sizeInBytes();
  }
}

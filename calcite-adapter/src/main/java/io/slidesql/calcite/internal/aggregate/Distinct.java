package io.slidesql.calcite.internal.aggregate;

import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.sketch.Window;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Passes each value on to another aggregate the first time that it is seen. */
final class Distinct extends ExactAccumulator {
  private final Accumulator target;
  private final Set<Object> seen = new LinkedHashSet<>();

  Distinct(Accumulator target) {
    super(Window.all());
    this.target = target;
  }

  @Override
  public void add(long time, Object value) {
    if (seen.add(value instanceof Double ? Keys.of(value) : value)) {
      target.add(time, value);
    }
  }

  @Override
  void expireBefore(long start) {}

  @Override
  public @Nullable Object result() {
    return target.result();
  }

  @Override
  List<@Nullable Object> totals() {
    return new ArrayList<>(seen);
  }

  @Override
  void restoreTotals(List<?> totals) {
    totals.forEach(value -> add(0, Objects.requireNonNull(value)));
  }

  @Override
  public long sizeInBytes() {
    return 100 + 72L * seen.size() + target.sizeInBytes();
  }
}

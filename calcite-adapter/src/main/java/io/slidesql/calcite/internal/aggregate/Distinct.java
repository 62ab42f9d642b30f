package io.slidesql.calcite.internal.aggregate;

import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.avatica.util.ByteString;
import org.jspecify.annotations.Nullable;

/** Passes each value on to another aggregate the first time that it is seen. */
final class Distinct extends ExactAccumulator {
  private final Accumulator target;

  /** From each key to the value to save for it, as a decimal's key has lost its scale. */
  private final Map<Object, Object> seen = new LinkedHashMap<>();

  Distinct(Accumulator target) {
    super(Window.all());
    this.target = target;
  }

  @Override
  public void add(long time, Object value) {
    Object key = value instanceof byte[] bytes ? new ByteString(bytes) : Keys.of(value);
    if (seen.putIfAbsent(key, value instanceof BigDecimal ? value : key) == null) {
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
    return new ArrayList<>(seen.values());
  }

  @Override
  void restoreTotals(List<?> totals) {
    for (Object value : totals) {
      add(0, value instanceof ByteString bytes ? bytes.getBytes() : Objects.requireNonNull(value));
    }
  }

  @Override
  public long sizeInBytes() {
    return 100 + 72L * seen.size() + target.sizeInBytes();
  }
}

package io.slidesql.calcite.internal.aggregate;

import io.slidesql.internal.function.Accumulator;
import org.jspecify.annotations.Nullable;

/** The value of the newest row; behind a {@link Delay}, that is LAG. */
final class Latest implements Accumulator {
  private @Nullable Object value;

  Latest(@Nullable Object beforeAnyRow) {
    this.value = beforeAnyRow;
  }

  @Override
  public void add(long time, Object value) {
    this.value = value;
  }

  @Override
  public void addNull(long time) {
    value = null;
  }

  @Override
  public void advanceTo(long time) {}

  @Override
  public @Nullable Object result() {
    return value;
  }

  @Override
  public byte[] save() {
    throw ExactAccumulator.neverSaved();
  }

  @Override
  public long sizeInBytes() {
    return 40;
  }
}

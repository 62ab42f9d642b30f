package io.slidesql.calcite.internal.aggregate;

import com.google.common.math.LongMath;
import io.slidesql.internal.function.Accumulator;
import org.jspecify.annotations.Nullable;

/** Holds rows back from another accumulator, for a frame that ends before the current row. */
final class Delay implements Accumulator {
  private final Accumulator target;
  private final boolean byRows;
  private final long length;
  private final RowQueue held = new RowQueue();

  Delay(Accumulator target, boolean byRows, long length) {
    this.target = target;
    this.byRows = byRows;
    this.length = length;
  }

  @Override
  public void add(long time, Object value) {
    held.add(time, value instanceof double[] reused ? reused.clone() : value);
    advanceTo(time);
  }

  @Override
  public void addDouble(long time, double value) {
    held.addDouble(time, value);
    advanceTo(time);
  }

  @Override
  public void addNull(long time) {
    held.add(time, null);
    advanceTo(time);
  }

  @Override
  public void advanceTo(long time) {
    if (byRows) {
      while (held.size() > length) {
        release();
      }
      return;
    }
    // The ends of time stand for NULL keys, whose frame reaches their peers whatever the offset.
    boolean nullKey = time == Long.MIN_VALUE || time == Long.MAX_VALUE;
    long end = nullKey ? time : LongMath.saturatedSubtract(time, length);
    while (held.size() > 0 && held.position(0) <= end) {
      release();
    }
    target.advanceTo(end);
  }

  private void release() {
    long time = held.position(0);
    if (held.isDouble(0)) {
      target.addDouble(time, held.getDouble(0));
    } else {
      Object value = held.get(0);
      if (value == null) {
        target.addNull(time);
      } else {
        target.add(time, value);
      }
    }
    held.removeFirst();
  }

  @Override
  public @Nullable Object result() {
    return target.result();
  }

  @Override
  public boolean hasResult() {
    return target.hasResult();
  }

  @Override
  public double doubleResult() {
    return target.doubleResult();
  }

  @Override
  public byte[] save() {
    throw ExactAccumulator.neverSaved();
  }

  @Override
  public long sizeInBytes() {
    return 32 + held.sizeInBytes() + target.sizeInBytes();
  }
}

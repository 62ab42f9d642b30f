package io.slidesql.internal.function;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An accumulator as engines use it: it checks the order of times and names itself in errors. */
public final class Aggregation implements Accumulator {
  private final AggregateCall call;
  private final Accumulator state;
  private long newest;

  Aggregation(AggregateCall call, Accumulator state, long newest) {
    this.call = call;
    this.state = state;
    this.newest = newest;
  }

  static Aggregation restore(AggregateCall call, Accumulator.Factory factory, byte[] saved) {
    try {
      if (saved.length < Long.BYTES) {
        throw new IllegalArgumentException("the saved state is cut short");
      }
      Accumulator state = factory.restore(Arrays.copyOfRange(saved, Long.BYTES, saved.length));
      return new Aggregation(call, state, ByteBuffer.wrap(saved).getLong());
    } catch (IllegalArgumentException e) {
      throw new FunctionException(call.name(), e);
    }
  }

  /**
   * Adds a row from an engine that boxes its values, each in the form that {@link ArgumentType}
   * gives. {@code time} is ignored if the call has no such argument.
   */
  public void addRow(@Nullable Object value, @Nullable Object time) {
    long position = call.signature().timePosition() == Signature.ABSENT ? 0 : call.position(time);
    if (value == null) {
      addNull(position);
    } else {
      add(position, value);
    }
  }

  @Override
  public void add(long time, Object value) {
    checkOrder(time);
    try {
      state.add(time, value);
    } catch (IllegalArgumentException e) {
      throw new FunctionException(call.name(), e);
    }
  }

  @Override
  public void addDouble(long time, double value) {
    checkOrder(time);
    try {
      state.addDouble(time, value);
    } catch (IllegalArgumentException e) {
      throw new FunctionException(call.name(), e);
    }
  }

  @Override
  public void addNull(long time) {
    checkOrder(time);
    state.addNull(time);
  }

  @Override
  public void advanceTo(long time) {
    checkOrder(time);
    state.advanceTo(time);
  }

  @Override
  public void merge(Accumulator other) {
    Aggregation part = (Aggregation) other;
    try {
      state.merge(part.state);
    } catch (IllegalArgumentException e) {
      throw new FunctionException(call.name(), e);
    }
    newest = Math.max(newest, part.newest);
  }

  @Override
  public @Nullable Object result() {
    try {
      return state.result();
    } catch (IllegalArgumentException e) {
      throw new FunctionException(call.name(), e);
    }
  }

  @Override
  public @Nullable Object freshResult() {
    try {
      return state.freshResult();
    } catch (IllegalArgumentException e) {
      throw new FunctionException(call.name(), e);
    }
  }

  @Override
  public boolean hasResult() {
    return state.hasResult();
  }

  @Override
  public double doubleResult() {
    return state.doubleResult();
  }

  /** Returns the newest time, as 64 bits big-endian, and then the accumulator's own state. */
  @Override
  public byte[] save() {
    byte[] saved = state.save();
    return ByteBuffer.allocate(Long.BYTES + saved.length).putLong(newest).put(saved).array();
  }

  @Override
  public long sizeInBytes() {
    return state.sizeInBytes();
  }

  private void checkOrder(long time) {
    if (time < newest) {
      throw wentBackwards(time);
    }
    newest = time;
  }

  private FunctionException wentBackwards(long time) {
    return new FunctionException(
        call.name(),
        ("time went backwards, from %s to %s; feed the rows in time order, with"
                + " OVER (ORDER BY time ROWS UNBOUNDED PRECEDING) or from a sorted subquery")
            .formatted(call.describe(newest), call.describe(time)));
  }
}

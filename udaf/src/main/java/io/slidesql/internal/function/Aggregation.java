package io.slidesql.internal.function;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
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
    long position = call.signature().timePosition() == Signature.ABSENT ? 0 : position(time);
    if (value == null) {
      addNull(position);
    } else {
      add(position, value);
    }
  }

  /** Turns a {@code time} argument into a time for this class's other methods. */
  public long position(@Nullable Object time) {
    if (time == null) {
      throw new FunctionException(
          call.name(), "time is NULL; leave such rows out with WHERE ... IS NOT NULL");
    }
    // A number only checks the order, so any mapping that keeps the order will do.
    return timeIsNumber()
        ? flipNegative(Double.doubleToLongBits(((Number) time).doubleValue() + 0.0))
        : (Long) time;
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
  public @Nullable Object result() {
    return state.result();
  }

  @Override
  public @Nullable Object freshResult() {
    return state.freshResult();
  }

  @Override
  public boolean hasResult() {
    return state.hasResult();
  }

  @Override
  public double doubleResult() {
    return state.doubleResult();
  }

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
            .formatted(describe(newest), describe(time)));
  }

  private String describe(long time) {
    if (timeIsNumber()) {
      return Double.toString(Double.longBitsToDouble(flipNegative(time))).replaceAll("\\.0$", "");
    }
    return LocalDateTime.ofInstant(Instant.EPOCH.plus(time, ChronoUnit.MICROS), ZoneOffset.UTC)
        .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .replace('T', ' ');
  }

  private boolean timeIsNumber() {
    int position = call.signature().timePosition();
    return position != Signature.ABSENT && call.signature().typeAt(position) == ArgumentType.NUMBER;
  }

  private static long flipNegative(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }
}

package io.slidesql.internal.function;

import io.slidesql.sketch.Window;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A checked call of an aggregate, which makes the state for each key. */
public final class AggregateCall implements Accumulator.Factory {
  private final Signature signature;
  private final AggregateSettings settings;
  private final Accumulator.Factory factory;
  private final boolean timeIsNumber;

  AggregateCall(Signature signature, AggregateSettings settings) {
    this.signature = signature;
    this.settings = settings;
    int time = signature.timePosition();
    this.timeIsNumber = time != Signature.ABSENT && signature.typeAt(time) == ArgumentType.NUMBER;
    try {
      this.factory = signature.definition().binder().bind(settings);
    } catch (IllegalArgumentException e) {
      throw new FunctionException(name(), e);
    }
  }

  public String name() {
    return signature.definition().name();
  }

  public Signature signature() {
    return signature;
  }

  public Window window() {
    return settings.window();
  }

  /** Returns the same call over another window, which is how a frame becomes a sketch. */
  public AggregateCall over(Window window) {
    return new AggregateCall(
        signature,
        new AggregateSettings(
            settings.inputType(), settings.constants(), window, settings.options()));
  }

  @Override
  public Aggregation create() {
    return new Aggregation(this, factory.create(), Long.MIN_VALUE);
  }

  @Override
  public Aggregation restore(byte[] state) {
    return Aggregation.restore(this, factory, state);
  }

  /** Turns the value of the {@code time} argument into a time for an accumulator. */
  public long position(@Nullable Object time) {
    if (time == null) {
      throw new FunctionException(
          name(), "time is NULL; leave such rows out with WHERE ... IS NOT NULL");
    }
    return timeIsNumber ? NumberOrder.rank(((Number) time).doubleValue()) : (Long) time;
  }

  /** Undoes {@link #position}, for a message. */
  String describe(long position) {
    if (timeIsNumber) {
      return NumberOrder.describe(position);
    }
    return LocalDateTime.ofInstant(Instant.EPOCH.plus(position, ChronoUnit.MICROS), ZoneOffset.UTC)
        .format(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .replace('T', ' ');
  }
}

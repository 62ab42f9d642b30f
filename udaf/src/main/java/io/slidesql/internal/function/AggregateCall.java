package io.slidesql.internal.function;

import io.slidesql.sketch.Window;

/** A checked call of an aggregate, which makes the state for each key. */
public final class AggregateCall {
  private final Signature signature;
  private final AggregateSettings settings;
  private final Accumulator.Factory factory;

  AggregateCall(Signature signature, AggregateSettings settings) {
    this.signature = signature;
    this.settings = settings;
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

  public Aggregation start() {
    return new Aggregation(this, factory.create(), Long.MIN_VALUE);
  }

  /** Reads what {@link Aggregation#save()} wrote. */
  public Aggregation restore(byte[] state) {
    return Aggregation.restore(this, factory, state);
  }
}

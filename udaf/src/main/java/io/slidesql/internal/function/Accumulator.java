package io.slidesql.internal.function;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One key's state for one aggregate. Times never decrease, and mean something only in a time
 * window. A value that cannot be taken raises {@link IllegalArgumentException}.
 */
public interface Accumulator {
  /** Makes the accumulators of one call. */
  interface Factory {
    Accumulator create();

    /** Reads what {@link Accumulator#save()} wrote. */
    Accumulator restore(byte[] state);

    static Factory of(Supplier<Accumulator> create, Function<byte[], Accumulator> restore) {
      return new Factory() {
        @Override
        public Accumulator create() {
          return create.get();
        }

        @Override
        public Accumulator restore(byte[] state) {
          return restore.apply(state);
        }
      };
    }
  }

  /** Adds a row whose value is in the form that {@link ArgumentType} gives. Arrays are not kept. */
  void add(long time, Object value);

  /** Does what {@link #add} does for a {@link Double}, without boxing. */
  default void addDouble(long time, double value) {
    add(time, value);
  }

  /** Adds a row that takes its place in the window and has no value. */
  void addNull(long time);

  /** Moves the end of a time window forward without adding a row. */
  void advanceTo(long time);

  /**
   * Takes in the rows of another accumulator of the same call, which is unchanged. Only an engine
   * that aggregates in parts asks for it, and never for a row window.
   */
  default void merge(Accumulator other) {
    throw new IllegalArgumentException("it cannot be aggregated in parts");
  }

  /**
   * Returns the answer under OVER, in the form that {@link ResultType} gives. Between calls it may
   * lag as far as the {@code refresh} option allows; the first call never lags.
   */
  @Nullable Object result();

  /** Returns the answer with no lag, and changes no later answer. */
  default @Nullable Object freshResult() {
    return result();
  }

  /** Returns whether {@link #result()} is not null. */
  default boolean hasResult() {
    return result() != null;
  }

  /** Returns a DOUBLE {@link #result()} that is not null, without boxing. */
  default double doubleResult() {
    return (Double) Objects.requireNonNull(result());
  }

  /** Returns the state, from which a restored accumulator goes on to the very same answers. */
  byte[] save();

  /** Returns roughly how much heap the state takes. */
  long sizeInBytes();
}

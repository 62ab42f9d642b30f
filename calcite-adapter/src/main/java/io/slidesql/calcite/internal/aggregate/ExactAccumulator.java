package io.slidesql.calcite.internal.aggregate;

import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import io.slidesql.calcite.internal.batch.ValueCodec;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.sketch.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An exact aggregate, which keeps those of its window's values that it may still need. */
abstract class ExactAccumulator implements Accumulator {
  private final Window window;
  private long rows;

  ExactAccumulator(Window window) {
    this.window = window;
  }

  static Factory factory(Supplier<ExactAccumulator> empty) {
    return Factory.of(empty::get, state -> empty.get().restore(state));
  }

  static UnsupportedOperationException neverSaved() {
    return new UnsupportedOperationException("the state of a frame is never saved");
  }

  private Accumulator restore(byte[] state) {
    try {
      restoreTotals(
          (List<?>) Objects.requireNonNull(ValueCodec.read(ByteStreams.newDataInput(state))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Forgets the values whose positions are before {@code start}. */
  abstract void expireBefore(long start);

  /** Returns the whole state of an accumulator that is not {@link #sliding()}. */
  abstract List<@Nullable Object> totals();

  abstract void restoreTotals(List<?> totals);

  final boolean sliding() {
    return window.kind() != Window.Kind.ALL;
  }

  /** Moves the window on by one row and returns that row's position. */
  final long nextRow(long time) {
    long position = window.kind() == Window.Kind.TIME ? time : ++rows;
    if (sliding()) {
      expireBefore(window.start(position));
    }
    return position;
  }

  @Override
  public final void addNull(long time) {
    nextRow(time);
  }

  @Override
  public final void advanceTo(long time) {
    if (window.kind() == Window.Kind.TIME) {
      expireBefore(window.start(time));
    }
  }

  @Override
  public final byte[] save() {
    if (sliding()) {
      throw neverSaved();
    }
    ByteArrayDataOutput out = ByteStreams.newDataOutput();
    try {
      ValueCodec.write(out, totals());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}

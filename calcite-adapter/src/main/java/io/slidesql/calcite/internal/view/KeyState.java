package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.batch.ValueCodec;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.operator.Grouping;
import io.slidesql.calcite.internal.store.Bytes;
import io.slidesql.internal.function.Accumulator;
import java.io.DataInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One key's values and accumulators. */
final class KeyState {
  // The objects around a key, here and in its Slot.
  private static final int KEY_BYTES = 240;
  private static final int CALL_BYTES = 64;

  final List<@Nullable Object> key;
  final Accumulator[] calls;

  /** For each call, the newest time that it was given. */
  final long[] newest;

  private KeyState(List<@Nullable Object> key, int callCount) {
    this.key = key;
    this.calls = new Accumulator[callCount];
    this.newest = new long[callCount];
  }

  /** Starts the state of the key that a row has. */
  static KeyState of(Grouping grouping, Batch batch, int row) {
    @Nullable Object[] key = new Object[grouping.keys().size()];
    for (int i = 0; i < key.length; i++) {
      key[i] = batch.column(grouping.keys().get(i)).get(row);
    }
    KeyState state = new KeyState(Arrays.asList(key), grouping.measures().size());
    Arrays.setAll(state.calls, call -> grouping.measures().get(call).factory().create());
    Arrays.fill(state.newest, Long.MIN_VALUE);
    return state;
  }

  static KeyState restore(Grouping grouping, byte[] saved) {
    try {
      DataInput in = Bytes.reader(saved);
      @Nullable Object[] key = new Object[grouping.keys().size()];
      for (int i = 0; i < key.length; i++) {
        key[i] = ValueCodec.read(in);
      }
      KeyState state = new KeyState(Arrays.asList(key), grouping.measures().size());
      for (int call = 0; call < state.calls.length; call++) {
        state.newest[call] = in.readLong();
        state.calls[call] = grouping.measures().get(call).factory().restore(Bytes.readBlob(in));
      }
      return state;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] save() {
    return Bytes.of(
        out -> {
          for (Object value : key) {
            ValueCodec.write(out, value);
          }
          for (int call = 0; call < calls.length; call++) {
            out.writeLong(newest[call]);
            Bytes.writeBlob(out, calls[call].save());
          }
        });
  }

  /** Returns what {@link Keys#of} gives for this key's rows. */
  Object identity() {
    return key.size() == 1 ? Keys.of(key.get(0)) : key.stream().map(Keys::of).toList();
  }

  /** Returns the aggregate's row: the key, then each call's answer. */
  @Nullable Object[] answer() {
    @Nullable Object[] row = Arrays.copyOf(key.toArray(), key.size() + calls.length);
    for (int call = 0; call < calls.length; call++) {
      row[key.size() + call] = calls[call].freshResult();
    }
    return row;
  }

  long keyBytes() {
    return KEY_BYTES + key.stream().mapToLong(Rows::sizeOf).sum();
  }

  long callBytes() {
    long bytes = 0;
    for (Accumulator call : calls) {
      bytes += CALL_BYTES + call.sizeInBytes();
    }
    return bytes;
  }
}

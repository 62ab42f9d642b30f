package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Keys;
import io.slidesql.calcite.internal.batch.ValueCodec;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.operator.Group;
import io.slidesql.calcite.internal.operator.Grouping;
import io.slidesql.calcite.internal.store.Bytes;
import io.slidesql.internal.function.Accumulator;
import java.io.DataInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** A group as a view keeps it: it can be saved, and has times of its own. */
final class KeyState extends Group {
  // The objects around a key, here and in its Slot.
  private static final int KEY_BYTES = 240;
  private static final int CALL_BYTES = 64;

  /** For each call, the newest time that it was given. */
  final long[] newest;

  /** Starts the state of the key that a row has. */
  KeyState(Grouping grouping, Batch batch, int row) {
    super(grouping.keys(), grouping.measures(), batch, row);
    newest = new long[states.length];
    Arrays.fill(newest, Long.MIN_VALUE);
  }

  private KeyState(Grouping grouping) {
    super(new Object[grouping.keys().size()], new Accumulator[grouping.measures().size()]);
    newest = new long[states.length];
  }

  static KeyState restore(Grouping grouping, byte[] saved) {
    try {
      DataInput in = Bytes.reader(saved);
      KeyState state = new KeyState(grouping);
      for (int i = 0; i < state.values.length; i++) {
        state.values[i] = ValueCodec.read(in);
      }
      for (int call = 0; call < state.states.length; call++) {
        state.newest[call] = in.readLong();
        state.states[call] = grouping.measures().get(call).factory().restore(Bytes.readBlob(in));
      }
      return state;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  byte[] save() {
    return Bytes.of(
        out -> {
          for (Object value : values) {
            ValueCodec.write(out, value);
          }
          for (int call = 0; call < states.length; call++) {
            out.writeLong(newest[call]);
            Bytes.writeBlob(out, states[call].save());
          }
        });
  }

  /** Returns what {@link Keys#of} gives for this key's rows. */
  Object identity() {
    return Keys.of(values.length == 1 ? values[0] : values);
  }

  long keyBytes() {
    return KEY_BYTES + Arrays.stream(values).mapToLong(Rows::sizeOf).sum();
  }

  long callBytes() {
    long bytes = 0;
    for (Accumulator call : states) {
      bytes += CALL_BYTES + call.sizeInBytes();
    }
    return bytes;
  }
}

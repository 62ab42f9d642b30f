package io.slidesql.calcite.internal.live;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;

/** State that is kept as parts numbered from 0, and between checkpoints as logged changes. */
public interface Durable {
  /** Gives each part that changed since the last call or since {@link #restore}. */
  void saveChanges(BiConsumer<Integer, byte[]> parts);

  void restore(List<byte[]> parts) throws IOException;

  /** Makes a logged change again. */
  void redo(DataInput change) throws IOException;
}

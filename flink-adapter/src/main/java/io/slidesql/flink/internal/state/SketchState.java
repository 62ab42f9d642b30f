package io.slidesql.flink.internal.state;

import java.util.function.Function;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * The accumulator of every aggregate. It is empty, or bytes as they were stored, or a live object;
 * only the function that owns it knows how to turn the bytes into the object.
 */
public final class SketchState {
  /** The type that makes Flink store the state through {@link SketchStateSerializer}. */
  public static final DataType TYPE = DataTypes.RAW(SketchState.class, new SketchStateSerializer());

  private static final byte[] EMPTY = {};

  /** A {@code byte[]} or a {@link Live}, in one field since a checkpoint's thread reads it too. */
  private Object content;

  /** State in use. */
  public interface Live {
    /** Returns at least one byte, and changes nothing. */
    byte[] save();
  }

  public SketchState() {
    this(EMPTY);
  }

  SketchState(byte[] saved) {
    this.content = saved;
  }

  /** Returns the live object, reading it first if need be, or null if there is none yet. */
  public <T extends Live> @Nullable T resume(Class<T> type, Function<byte[], T> read) {
    if (content instanceof byte[] saved) {
      if (saved.length == 0) {
        return null;
      }
      content = read.apply(saved);
    }
    return type.cast(content);
  }

  public void set(Live live) {
    content = live;
  }

  byte[] toBytes() {
    Object now = content;
    return now instanceof Live live ? live.save() : (byte[]) now;
  }
}

package io.slidesql.internal.format;

import io.slidesql.sketch.Window;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Writes a sketch's payload, field by field, for {@link SketchReader} to read in that order. */
public final class SketchWriter {
  private static final int LONGEST_NUMBER = 10;
  private static final int LONGEST_PAYLOAD = Integer.MAX_VALUE - 32;

  private final Family family;
  private ByteBuffer payload = ByteBuffer.allocate(128);

  public SketchWriter(Family family) {
    this.family = family;
  }

  public void writeBoolean(boolean value) {
    writeLong(value ? 1 : 0);
  }

  public void writeInt(int value) {
    writeLong(value);
  }

  /** Writes 1 to 10 bytes, fewer for a value near zero (zigzag, then 7 bits at a time). */
  public void writeLong(long value) {
    reserve(LONGEST_NUMBER);
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      payload.put((byte) (rest | 0x80));
    }
    payload.put((byte) rest);
  }

  /** Writes 8 bytes, which suits a hash or a generator's state. */
  public void writeFixedLong(long value) {
    reserve(Long.BYTES);
    payload.putLong(value);
  }

  /** Writes 8 bytes, the same ones for every NaN. */
  public void writeDouble(double value) {
    writeFixedLong(Double.doubleToLongBits(value));
  }

  public void writeBytes(byte[] bytes) {
    writeInt(bytes.length);
    reserve(bytes.length);
    payload.put(bytes);
  }

  public void writeString(String text) {
    writeBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes a constant by its name, so that constants may be added and reordered, not renamed. */
  public void writeEnum(Enum<?> constant) {
    writeString(constant.name());
  }

  public void writeWindow(Window window) {
    writeEnum(window.kind());
    if (window.kind() != Window.Kind.ALL) {
      writeLong(window.length());
    }
  }

  /** Returns what has been written, in its envelope. */
  public byte[] toBytes() {
    return Envelope.wrap(family, payload.array(), payload.position());
  }

  private void reserve(int bytes) {
    if (payload.remaining() < bytes) {
      long needed = (long) payload.position() + bytes;
      if (needed > LONGEST_PAYLOAD) {
        throw new IllegalArgumentException("the sketch is too large to store: it passes 2 GB");
      }
      payload =
          ByteBuffer.allocate((int) Math.min(2 * needed, LONGEST_PAYLOAD)).put(payload.flip());
    }
  }
}

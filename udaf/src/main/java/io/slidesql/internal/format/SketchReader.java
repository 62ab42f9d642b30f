package io.slidesql.internal.format;

import io.slidesql.sketch.Window;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Reads what {@link SketchWriter} wrote, and refuses anything else with an {@link
 * IllegalArgumentException}. A checksum can be forged, so callers {@link #check} what they read and
 * size their arrays only by {@link #readCount}.
 */
public final class SketchReader {
  private final ByteBuffer payload;

  private SketchReader(byte[] sketch) {
    int length = sketch.length - Envelope.HEADER_BYTES - Envelope.CHECKSUM_BYTES;
    this.payload = ByteBuffer.wrap(sketch, Envelope.HEADER_BYTES, length);
  }

  /** Checks the envelope, and that it holds a sketch of the expected family. */
  public static SketchReader open(byte[] sketch, Family expected) {
    Family family = Family.of(sketch);
    if (family != expected) {
      throw new IllegalArgumentException(
          "expected a %s sketch, but this is a %s sketch"
              .formatted(expected.label(), family.label()));
    }
    return new SketchReader(sketch);
  }

  public boolean readBoolean() {
    return readInt(0, 1) == 1;
  }

  public int readInt() {
    return readInt(Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** Reads a number from {@code least} to {@code most}, both included. */
  public int readInt(int least, int most) {
    return (int) readLong(least, most);
  }

  public long readLong() {
    long zigzag = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      require(1);
      byte next = payload.get();
      zigzag |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
    throw damaged("a number is too long");
  }

  /** Reads a number from {@code least} to {@code most}, both included. */
  public long readLong(long least, long most) {
    long value = readLong();
    check(least <= value && value <= most, "a number is out of range");
    return value;
  }

  public long readFixedLong() {
    require(Long.BYTES);
    return payload.getLong();
  }

  public double readDouble() {
    return Double.longBitsToDouble(readFixedLong());
  }

  /**
   * Reads, as written by {@link SketchWriter#writeInt}, a count of things that follow and take at
   * least {@code bytesEach} bytes. It is safe to allocate that many.
   */
  public int readCount(int bytesEach) {
    long count = readLong();
    check(
        count >= 0 && count <= payload.remaining() / Math.max(1, bytesEach),
        "a count is larger than the bytes that follow it");
    return (int) count;
  }

  public byte[] readBytes() {
    byte[] bytes = new byte[readCount(1)];
    payload.get(bytes);
    return bytes;
  }

  public String readString() {
    return new String(readBytes(), StandardCharsets.UTF_8);
  }

  public <E extends Enum<E>> E readEnum(Class<E> type) {
    String name = readString();
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equals(name)) {
        return constant;
      }
    }
    check(name.matches("\\w{1,40}"), "a name is unreadable");
    throw new IllegalArgumentException(
        "the sketch uses '%s', which is unknown here; it may come from a newer release"
            .formatted(name));
  }

  public Window readWindow() {
    return switch (readEnum(Window.Kind.class)) {
      case ALL -> Window.all();
      case ROWS -> Window.rows(readLong(1, Long.MAX_VALUE));
      case TIME -> Window.time(readLong(0, Long.MAX_VALUE));
    };
  }

  /** Refuses the sketch unless {@code sound}; {@code problem} says what would be wrong. */
  public void check(boolean sound, String problem) {
    if (!sound) {
      throw damaged(problem);
    }
  }

  /** Refuses a payload that goes on after its last field. */
  public void finish() {
    check(!payload.hasRemaining(), "it goes on after its last field");
  }

  /** Returns the error for a payload that makes no sense at the place last read. */
  public IllegalArgumentException damaged(String problem) {
    return new IllegalArgumentException(
        "the sketch is damaged near byte " + payload.position() + ": " + problem);
  }

  private void require(int bytes) {
    check(payload.remaining() >= bytes, "it ends in the middle of a field");
  }
}

package io.slidesql.internal.format;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * What surrounds every stored sketch. Numbers are big-endian.
 *
 * <pre>
 * offset  0        4         5        6            10        10 + n        14 + n
 *         | "SLSK" | version | family | n (32 bits) | payload | CRC-32C of all before |
 * </pre>
 */
final class Envelope {
  static final int HEADER_BYTES = 10;
  static final int CHECKSUM_BYTES = 4;

  private static final byte[] MAGIC = {'S', 'L', 'S', 'K'};
  private static final int VERSION = 1;
  private static final int VERSION_OFFSET = 4;
  static final int FAMILY_OFFSET = 5;
  private static final int LENGTH_OFFSET = 6;

  private Envelope() {}

  static byte[] wrap(Family family, byte[] payload, int length) {
    ByteBuffer sketch = ByteBuffer.allocate(HEADER_BYTES + length + CHECKSUM_BYTES);
    sketch.put(MAGIC).put((byte) VERSION).put((byte) family.code()).putInt(length);
    sketch.put(payload, 0, length);
    return sketch.putInt(checksum(sketch.array())).array();
  }

  /** Returns the family code, if the envelope is whole. */
  static int verify(byte[] sketch) {
    int known = Math.min(sketch.length, MAGIC.length);
    if (known == 0 || !Arrays.equals(sketch, 0, known, MAGIC, 0, known)) {
      throw new IllegalArgumentException("the bytes are not a SlideSQL sketch");
    }
    if (sketch.length < HEADER_BYTES + CHECKSUM_BYTES) {
      throw new IllegalArgumentException(
          "the sketch is cut short: it has only " + sketch.length + " bytes");
    }
    int version = Byte.toUnsignedInt(sketch[VERSION_OFFSET]);
    if (version > VERSION) {
      throw new IllegalArgumentException(
          "the sketch has format version %s, newer than the version %s that this release reads"
              .formatted(version, VERSION));
    }
    ByteBuffer buffer = ByteBuffer.wrap(sketch);
    long length =
        Integer.toUnsignedLong(buffer.getInt(LENGTH_OFFSET)) + HEADER_BYTES + CHECKSUM_BYTES;
    if (sketch.length != length) {
      throw new IllegalArgumentException(
          "the sketch is %s: it has %s bytes, but its header says %s"
              .formatted(sketch.length < length ? "cut short" : "damaged", sketch.length, length));
    }
    if (buffer.getInt(sketch.length - CHECKSUM_BYTES) != checksum(sketch)) {
      throw new IllegalArgumentException("the sketch is damaged: its checksum does not match");
    }
    if (version == 0) {
      throw new IllegalArgumentException("the sketch is damaged: there is no format version 0");
    }
    return Byte.toUnsignedInt(sketch[FAMILY_OFFSET]);
  }

  private static int checksum(byte[] sketch) {
    CRC32C crc = new CRC32C();
    crc.update(sketch, 0, sketch.length - CHECKSUM_BYTES);
    return (int) crc.getValue();
  }
}

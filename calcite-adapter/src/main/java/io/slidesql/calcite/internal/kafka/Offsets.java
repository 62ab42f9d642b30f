package io.slidesql.calcite.internal.kafka;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;

/**
 * A position in a topic: each partition's next offset. One that is absent is read from its start.
 */
final class Offsets {
  private Offsets() {}

  static byte[] toBytes(Map<Integer, Long> offsets) {
    ByteBuffer out = ByteBuffer.allocate(offsets.size() * (Integer.BYTES + Long.BYTES));
    offsets.forEach((partition, offset) -> out.putInt(partition).putLong(offset));
    return out.array();
  }

  static Map<Integer, Long> of(byte[] position) {
    Map<Integer, Long> offsets = new TreeMap<>();
    ByteBuffer in = ByteBuffer.wrap(position);
    while (in.hasRemaining()) {
      offsets.put(in.getInt(), in.getLong());
    }
    return offsets;
  }
}

package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.store.Bytes;
import java.io.DataInput;
import java.io.IOException;

/**
 * A position in a followed file. A rotated file is known again by its identity, and a copied or
 * truncated one by the bytes before the offset.
 *
 * @param identity what the file system calls the file, such as its inode
 * @param sample how many of the first bytes showed the format, or 0 until they have
 * @param fingerprint the checksum of the {@link #lookBack()} bytes before the offset
 */
record Place(String identity, int sample, long offset, long line, int fingerprint) {
  private static final int FINGERPRINT_BYTES = 1024;

  static Place startOf(String identity) {
    return new Place(identity, 0, 0, 1, Bytes.checksum(new byte[0], 0, 0));
  }

  static Place of(byte[] position) throws IOException {
    DataInput in = Bytes.reader(position);
    return new Place(Bytes.readText(in), in.readInt(), in.readLong(), in.readLong(), in.readInt());
  }

  byte[] toBytes() {
    return Bytes.of(
        out -> {
          Bytes.writeText(out, identity);
          out.writeInt(sample);
          out.writeLong(offset);
          out.writeLong(line);
          out.writeInt(fingerprint);
        });
  }

  Place in(String otherFile) {
    return new Place(otherFile, sample, offset, line, fingerprint);
  }

  int lookBack() {
    return (int) Math.min(offset, FINGERPRINT_BYTES);
  }

  /** Returns whether bytes that start {@link #lookBack()} before the offset are the same still. */
  boolean matches(byte[] bytes) {
    return bytes.length >= lookBack() && Bytes.checksum(bytes, 0, lookBack()) == fingerprint;
  }

  /** Moves to index {@code end} of bytes that start {@link #lookBack()} before the offset. */
  Place after(byte[] bytes, int end, long nextLine, int sampleBytes) {
    return new Place(
        identity,
        sampleBytes,
        offset - lookBack() + end,
        nextLine,
        Bytes.checksum(bytes, Math.max(0, end - FINGERPRINT_BYTES), end));
  }
}

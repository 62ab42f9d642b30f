package io.slidesql.calcite.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/** Writes and reads the pieces of stored records. */
public final class Bytes {
  /** Writes one record. */
  @FunctionalInterface
  public interface Content {
    void writeTo(DataOutput out) throws IOException;
  }

  private Bytes() {}

  public static byte[] of(Content content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      content.writeTo(new DataOutputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static DataInput reader(byte[] bytes) {
    return new DataInputStream(new ByteArrayInputStream(bytes));
  }

  public static void writeBlob(DataOutput out, byte[] blob) throws IOException {
    out.writeInt(blob.length);
    out.write(blob);
  }

  public static byte[] readBlob(DataInput in) throws IOException {
    byte[] blob = new byte[in.readInt()];
    in.readFully(blob);
    return blob;
  }

  /** Writes text of any length, which {@link DataOutput#writeUTF} does not. */
  public static void writeText(DataOutput out, String text) throws IOException {
    writeBlob(out, text.getBytes(StandardCharsets.UTF_8));
  }

  public static String readText(DataInput in) throws IOException {
    return new String(readBlob(in), StandardCharsets.UTF_8);
  }

  public static int checksum(byte[] bytes, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, from, to - from);
    return (int) crc.getValue();
  }
}

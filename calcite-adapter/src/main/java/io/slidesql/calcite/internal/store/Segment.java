package io.slidesql.calcite.internal.store;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * One file of the log.
 *
 * <pre>
 * file:   "SLIDELOG" | number (8 bytes) | record ...
 * record: length (4) | CRC-32C of the content (4) | CRC-32C of those 8 bytes (4) | content
 * </pre>
 *
 * The length has its own checksum so that damage to it is not taken for a write that was cut off.
 */
final class Segment {
  static final int HEADER_BYTES = 16;
  private static final int FRAME_BYTES = 12;
  private static final String PREFIX = "log-";

  private Segment() {}

  static Path path(Path folder, long number) {
    return folder.resolve(PREFIX + number);
  }

  /** Returns the numbers of the segments in a folder, from the oldest. */
  static List<Long> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches(PREFIX + "\\d{1,18}"))
          .map(name -> Long.valueOf(name.substring(PREFIX.length())))
          .sorted()
          .toList();
    }
  }

  static void create(Path folder, long number) throws IOException {
    Path draft = folder.resolve("log.new");
    Disk.write(draft, header(number));
    Disk.rename(draft, path(folder, number));
  }

  private static byte[] header(long number) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .put("SLIDELOG".getBytes(StandardCharsets.US_ASCII))
        .putLong(number)
        .array();
  }

  static byte[] frame(byte[] content) {
    ByteBuffer record = ByteBuffer.allocate(FRAME_BYTES + content.length);
    record.putInt(content.length).putInt(Bytes.checksum(content, 0, content.length));
    return record.putInt(Bytes.checksum(record.array(), 0, 8)).put(content).array();
  }

  /** Gives each whole record to {@code reader}, and returns the offset after the last one. */
  static long read(Path folder, long number, DataFolder.Reader reader) throws IOException {
    Path file = path(folder, number);
    long size = Files.size(file);
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      if (!Arrays.equals(in.readNBytes(HEADER_BYTES), header(number))) {
        throw new Damage(file.getFileName() + " does not start as a log does");
      }
      long offset = HEADER_BYTES;
      while (size - offset >= FRAME_BYTES) {
        byte[] frame = in.readNBytes(FRAME_BYTES);
        ByteBuffer fields = ByteBuffer.wrap(frame);
        int length = fields.getInt(0);
        if (fields.getInt(8) != Bytes.checksum(frame, 0, 8)) {
          // After a loss of power, a file may end in zeros where it was never synced.
          if (Arrays.equals(frame, new byte[FRAME_BYTES]) && onlyZeros(in)) {
            break;
          }
          throw wrongChecksum(file, offset);
        }
        if (length > size - offset - FRAME_BYTES) {
          break;
        }
        byte[] content = in.readNBytes(length);
        if (fields.getInt(4) != Bytes.checksum(content, 0, length)) {
          throw wrongChecksum(file, offset);
        }
        reader.redo(content);
        offset += FRAME_BYTES + length;
      }
      return offset;
    }
  }

  private static boolean onlyZeros(InputStream in) throws IOException {
    int next = 0;
    while (next == 0) {
      next = in.read();
    }
    return next < 0;
  }

  private static Damage wrongChecksum(Path file, long offset) {
    return new Damage(
        "the record at byte %d of %s fails its checksum".formatted(offset, file.getFileName()));
  }
}

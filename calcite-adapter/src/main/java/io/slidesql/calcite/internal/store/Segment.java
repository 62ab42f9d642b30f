package io.slidesql.calcite.internal.store;

import java.io.IOException;
import java.io.RandomAccessFile;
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
 * file:   "SLIDELOG" | number (8 bytes) | record ... | zeros
 * record: mark (1) | length (4) | synced (8) | CRC-32C of the content (4)
 *         | CRC-32C of those 17 bytes (4) | content | mark (1)
 * </pre>
 *
 * Records overwrite zeros, so a write that was cut off leaves a piece of a sector blank; the marks
 * keep a whole record from looking so. {@code synced} is how much of the file was known to be on
 * the disk when the record was written: a blank before that is damage too.
 */
final class Segment {
  static final int HEADER_BYTES = 16;
  private static final int FRAME_BYTES = 21;
  private static final int LENGTH_AT = 1;
  private static final int SYNCED_AT = 5;
  private static final int CONTENT_CHECK_AT = 13;
  private static final int FRAME_CHECK_AT = 17;
  private static final byte MARK = (byte) 0xA5;
  private static final int SECTOR_BYTES = 512;
  private static final int SCAN_BYTES = 1 << 16;
  private static final String PREFIX = "log-";

  /**
   * Where a segment's whole records end.
   *
   * @param torn whether more than zeros follows them
   */
  record End(long offset, boolean torn) {}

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

  static int recordBytes(byte[] content) {
    return FRAME_BYTES + content.length + 1;
  }

  static byte[] record(byte[] content, long synced) {
    ByteBuffer record = ByteBuffer.allocate(recordBytes(content));
    record.put(MARK).putInt(content.length).putLong(synced);
    record.putInt(Bytes.checksum(content, 0, content.length));
    record.putInt(Bytes.checksum(record.array(), 0, FRAME_CHECK_AT));
    return record.put(content).put(MARK).array();
  }

  /** Gives each whole record to {@code reader}. */
  static End read(Path folder, long number, DataFolder.Reader reader) throws IOException {
    Path path = path(folder, number);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      if (!Arrays.equals(read(file, 0, HEADER_BYTES), header(number))) {
        throw new Damage(path.getFileName() + " does not start as a log does");
      }
      for (long offset = HEADER_BYTES; ; ) {
        byte[] frame = read(file, offset, FRAME_BYTES);
        int size = FRAME_BYTES;
        if (isFrame(frame, 0)) {
          size += ByteBuffer.wrap(frame).getInt(LENGTH_AT) + 1;
        }
        byte[] record = read(file, offset, size);
        if (size == FRAME_BYTES || record.length < size || !isWhole(record)) {
          if (record.length == size && !hasBlank(record, offset)) {
            throw damage(path, offset);
          }
          return endAt(path, file, offset);
        }
        reader.redo(Arrays.copyOfRange(record, FRAME_BYTES, size - 1));
        offset += size;
      }
    }
  }

  private static byte[] read(RandomAccessFile file, long offset, int most) throws IOException {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(most, file.length() - offset))];
    file.seek(offset);
    file.readFully(bytes);
    return bytes;
  }

  private static boolean isFrame(byte[] bytes, int at) {
    return at + FRAME_BYTES <= bytes.length
        && bytes[at] == MARK
        && ByteBuffer.wrap(bytes).getInt(at + FRAME_CHECK_AT)
            == Bytes.checksum(bytes, at, at + FRAME_CHECK_AT);
  }

  private static boolean isWhole(byte[] record) {
    return record[record.length - 1] == MARK
        && ByteBuffer.wrap(record).getInt(CONTENT_CHECK_AT)
            == Bytes.checksum(record, FRAME_BYTES, record.length - 1);
  }

  /** Returns whether all that a record has in some sector is zeros. */
  private static boolean hasBlank(byte[] record, long offset) {
    for (int from = 0; from < record.length; ) {
      int to =
          Math.min(record.length, from + SECTOR_BYTES - (int) ((offset + from) % SECTOR_BYTES));
      if (isBlank(record, from, to)) {
        return true;
      }
      from = to;
    }
    return false;
  }

  private static boolean isBlank(byte[] bytes, int from, int to) {
    return Arrays.equals(bytes, from, to, new byte[to - from], 0, to - from);
  }

  /** Checks that no later record vouches for the one that is not whole. */
  private static End endAt(Path path, RandomAccessFile file, long offset) throws IOException {
    boolean torn = false;
    for (long start = offset; start < file.length(); start += SCAN_BYTES) {
      byte[] bytes = read(file, start, SCAN_BYTES + FRAME_BYTES);
      if (isBlank(bytes, 0, bytes.length)) {
        continue;
      }
      torn = true;
      for (int at = 0; at < bytes.length; at++) {
        if (isFrame(bytes, at) && ByteBuffer.wrap(bytes).getLong(at + SYNCED_AT) > offset) {
          throw damage(path, offset);
        }
      }
    }
    return new End(offset, torn);
  }

  private static Damage damage(Path file, long offset) {
    return new Damage(
        "the record at byte %d of %s fails its checksum".formatted(offset, file.getFileName()));
  }
}

package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.file.record.Chunk;
import io.slidesql.calcite.internal.file.record.Head;
import io.slidesql.calcite.internal.file.record.Inference;
import io.slidesql.calcite.internal.file.record.ReadOptions;
import io.slidesql.calcite.internal.file.record.RecordDecoder;
import io.slidesql.calcite.internal.file.record.Schema;
import io.slidesql.calcite.internal.file.record.Survey;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * How one followed file is written, as its first lines show.
 *
 * @param start the offset of the first record
 */
record Layout(Head head, int start, Schema schema) {
  static final int SAMPLE_BYTES = 1 << 18;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  /** Returns how many of a growing file's first bytes are whole lines. */
  static int wholeLines(byte[] bytes) {
    int length = bytes.length;
    while (length > 0 && bytes[length - 1] != '\n' && bytes[length - 1] != '\r') {
      length--;
    }
    return length;
  }

  /**
   * Reads a file's first lines, or returns null if they hold no row yet.
   *
   * @param declared the columns, or null to infer them
   */
  static @Nullable Layout of(
      String origin,
      byte[] sample,
      boolean complete,
      ReadOptions options,
      @Nullable List<Field> declared) {
    checkPlainText(origin, sample);
    int mark = Arrays.equals(Arrays.copyOf(sample, 3), BYTE_ORDER_MARK) ? 3 : 0;
    byte[] text = Arrays.copyOfRange(sample, mark, sample.length + Chunk.ROOM);
    int length = sample.length - mark;
    Head head = Head.detect(origin, text, length, false, options);
    if (head == null && complete) {
      head = Head.detect(origin, text, length, true, options);
    }
    if (head == null) {
      return null;
    }
    Survey survey =
        head.format().survey(Chunk.copyOf(text, head.length(), length, head.firstLine()), Set.of());
    Schema schema = new Inference(origin, head, options, declared).schema(survey, false);
    return new Layout(head, mark + head.length(), schema);
  }

  static QueryException noRowInSample(Path file) {
    return new QueryException(
        file + " cannot be followed, as it has no whole row in its first 256 KB");
  }

  private static void checkPlainText(String origin, byte[] sample) {
    int first = sample.length < 2 ? 0 : Short.toUnsignedInt(ByteBuffer.wrap(sample).getShort());
    if (first == 0x1F8B || first == 0xFFFE || first == 0xFEFF) {
      throw new QueryException(
          origin + " is compressed or in UTF-16, but a followed file must be plain UTF-8");
    }
  }

  RecordDecoder newDecoder() {
    BitSet all = ImmutableBitSet.range(schema.columns().size()).toBitSet();
    return head.format().newDecoder(schema.columns(), all);
  }

  /** Returns what had to be guessed, or blank. */
  String guesses() {
    return Stream.concat(
            head.warnings().stream(), schema.remarks().values().stream().map(Schema.Remark::text))
        .collect(Collectors.joining("; "));
  }

  /** Returns the index after the last whole record in a range, or {@code from} if it has none. */
  int lastBoundary(byte[] bytes, int from, int to) {
    byte[] range = Arrays.copyOf(Arrays.copyOfRange(bytes, from, to), to - from + Chunk.ROOM);
    return from + head.format().lastBoundary(range, to - from);
  }
}

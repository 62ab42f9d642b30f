package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.Texts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the start of some input says about the rest.
 *
 * @param length how many bytes come before the first record
 * @param firstLine the line on which the records start
 * @param named whether the input itself names its columns
 * @param warnings what had to be guessed
 */
public record Head(
    RecordFormat format, int length, long firstLine, boolean named, List<String> warnings) {

  /**
   * Detects the format of some input from its first bytes, in UTF-8 without a byte-order mark.
   *
   * @param complete whether no more bytes will come
   * @return null if the bytes do not yet reach past the first record, or are complete but blank
   */
  public static @Nullable Head detect(
      String origin, byte[] bytes, int length, boolean complete, ReadOptions options) {
    Chunk text = Chunk.copyOf(bytes, 0, length, 1);
    int start = 0;
    int skip = options.skip() == null ? 0 : options.skip();
    for (int line = 0; line < skip && start < length; line++) {
      start = Chunk.afterLineEnd(text.bytes(), Chunk.lineEnd(text.bytes(), start));
    }
    if (start >= length || Texts.glance(text.bytes(), start, length).isBlank()) {
      return null;
    }
    Chunk rest = Chunk.copyOf(bytes, start, length, 1L + skip);
    boolean json = options.json() != null ? options.json() : JsonFormat.looksLikeJson(rest);
    Head head =
        json
            ? JsonFormat.detect(origin, rest, complete, options)
            : new CsvSniffer(origin, rest, complete, options).detect();
    return head == null
        ? null
        : new Head(head.format, start + head.length, head.firstLine, head.named, head.warnings);
  }
}

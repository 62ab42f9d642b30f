package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.batch.Column;
import org.jspecify.annotations.Nullable;

/** Reads VARCHAR cells. A short text that repeats, as keys do, is made into a string only once. */
final class TextReader extends CellReader {
  private static final int MAX_CACHED_BYTES = 15;
  private static final int PROBES = 4;

  private final Notices notices;
  private final boolean composesAccents;
  // A slot's key is two words: the text's bytes, zeros, and last its length.
  private final long[] keys;
  private final @Nullable String[] texts;

  TextReader(Notices notices, int slots, boolean composesAccents) {
    this.notices = notices;
    this.composesAccents = composesAccents;
    this.texts = new String[Integer.highestOneBit(slots)];
    this.keys = new long[2 * texts.length];
  }

  @Override
  boolean readPlain(byte[] bytes, int from, int to, Column column, int row) {
    // Padding is trimmed by the caller, and text outside ASCII may be refused.
    if (from == to
        || bytes[from] <= ' '
        || bytes[to - 1] <= ' '
        || !Words.isAscii(bytes, from, to)) {
      return false;
    }
    read(bytes, from, to, false, column, row);
    return true;
  }

  @Override
  public void read(byte[] bytes, int from, int to, boolean quoted, Column column, int row) {
    String text = to - from > MAX_CACHED_BYTES ? decode(bytes, from, to) : cached(bytes, from, to);
    boolean mayBeNull = !quoted && (from == to || bytes[from] == 'N' || bytes[from] == '\\');
    column.set(row, mayBeNull ? parse(text) : text);
  }

  /** NA is not NULL here: it is also Namibia, North America and sodium. */
  @Override
  @Nullable Object parse(String text) {
    return text.isEmpty() || text.equals("NULL") || text.equals("\\N") ? null : text;
  }

  private String decode(byte[] bytes, int from, int to) {
    String text = Texts.decode(bytes, from, to, notices);
    // A separate accent takes more than one byte.
    if (!composesAccents || text.length() == to - from) {
      return text;
    }
    String composed = Texts.compose(text);
    if (!composed.equals(text)) {
      notices.add(Notices.Kind.ACCENTS, () -> Texts.quote(composed));
    }
    return composed;
  }

  private String cached(byte[] bytes, int from, int to) {
    int length = to - from;
    long mask = (1L << (8 * (length & 7))) - 1;
    long low = length < 8 ? Words.at(bytes, from) & mask : Words.at(bytes, from);
    long high = (length < 8 ? 0 : Words.at(bytes, from + 8) & mask) | (long) length << 56;
    long mixed = (low * 0x9E3779B97F4A7C15L + high) * 0xC2B2AE3D27D4EB4FL;
    int home = (int) (((mixed ^ (mixed >>> 29)) * 0x9E3779B97F4A7C15L) >>> 40);
    int slot = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      slot = (home + probe) & (texts.length - 1);
      String text = texts[slot];
      if (text == null) {
        break;
      }
      if (keys[2 * slot] == low && keys[2 * slot + 1] == high) {
        return text;
      }
    }
    String text = decode(bytes, from, to);
    keys[2 * slot] = low;
    keys[2 * slot + 1] = high;
    texts[slot] = text;
    return text;
  }
}

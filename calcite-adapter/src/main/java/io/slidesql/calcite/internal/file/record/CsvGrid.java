package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.Words;

/**
 * The positions of all cells in a regular chunk: one with no quotes, and the same number of cells
 * on every line. Such a chunk can be read a column at a time.
 */
final class CsvGrid {
  private static final int MAX_BYTES = 1 << 19;
  private static final int BLOCK = 64;

  private final char delimiter;
  private final int width;
  // Cell i lies between bounds[i] and bounds[i + 1], which are delimiters or line feeds.
  private int[] bounds = {};
  private int rows;

  CsvGrid(char delimiter, int width) {
    this.delimiter = delimiter;
    this.width = width;
  }

  /** Finds the cells, and returns whether the chunk is regular. */
  boolean index(Chunk chunk) {
    byte[] bytes = chunk.bytes();
    int length = chunk.length();
    rows = (int) (chunk.nextLine() - chunk.firstLine());
    long cells = (long) rows * width;
    if (length > MAX_BYTES || cells > length || Words.contains(bytes, length, '"')) {
      return false;
    }
    if (bounds.length < cells + 1 + BLOCK) {
      bounds = new int[(int) (cells + cells / 8) + 1 + BLOCK];
    }
    if (findBounds(bytes, length, (int) cells) != cells || bounds[(int) cells] != length - 1) {
      return false;
    }
    // The chunk has no more line ends than these, so all other bounds are delimiters.
    int others = 0;
    for (int cell = width; cell <= cells; cell += width) {
      others |= bytes[bounds[cell]] ^ '\n';
    }
    return others == 0;
  }

  private int findBounds(byte[] bytes, int length, int most) {
    int[] found = bounds;
    found[0] = -1;
    int count = 0;
    for (int block = 0; block < length && count <= most; block += BLOCK) {
      long marks = Words.findEither(bytes, block, delimiter, '\n');
      if (length - block < BLOCK) {
        marks &= (1L << (length - block)) - 1;
      }
      for (; marks != 0; marks &= marks - 1) {
        found[++count] = block + Long.numberOfTrailingZeros(marks);
      }
    }
    return count;
  }

  int rows() {
    return rows;
  }

  int[] bounds() {
    return bounds;
  }
}

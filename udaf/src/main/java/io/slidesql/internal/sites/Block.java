package io.slidesql.internal.sites;

/**
 * A stretch of the stream, the same at every site, from {@code start} up to but not including
 * {@code end}. Positions are times or sequence numbers.
 */
public record Block(long start, long end) {
  public Block {
    if (end <= start || end - start < 0) {
      throw new IllegalArgumentException("a block must end after it starts");
    }
  }

  long length() {
    return end - start;
  }
}

package io.slidesql.sketch;

/**
 * A summary of the newest part of a stream. Sketches are not safe for use by several threads. Do
 * not implement this interface: later releases may add to it.
 */
public interface Sketch {
  /** Returns the part of the stream that this sketch answers for. */
  Window window();

  /**
   * Moves the end of a time window forward without adding a row. Other windows ignore time.
   *
   * @throws IllegalArgumentException if a time window has already seen a later time
   */
  void advanceTo(long time);

  /**
   * Returns the state in a versioned, checksummed format. The {@code fromBytes} method of the same
   * class reads it, in this release and every later one, and goes on to the very same answers.
   */
  byte[] toBytes();

  /** Returns roughly how much heap the state takes. */
  long sizeInBytes();
}

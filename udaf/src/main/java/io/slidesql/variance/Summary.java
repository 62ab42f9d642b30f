package io.slidesql.variance;

import io.slidesql.internal.format.SketchWriter;

/** What a sketch keeps of its values. Positions and window starts never decrease. */
sealed interface Summary permits Total, Histogram, Lanes {
  /** Adds a finite value. */
  void add(long position, double value);

  /** Forgets what lies before {@code start}. Doing so in steps ends in the same state. */
  void expire(long start);

  /**
   * A short cut for most rows of a row window: adds a value at the next position, where the start
   * can move on by one with nothing to do. If it returns false, it has done nothing.
   */
  default boolean slide(double value) {
    return false;
  }

  /** Works out, just after {@link #add}, how many of the next rows may {@link #slide}. */
  default void planSlides(long start) {}

  /** Returns the window that begins at the last start given, valid until the next call. */
  Cut cut(long start);

  /** Returns the sum of squared deviations divided by the count less {@code lost}. */
  default double variance(long start, int lost, Accuracy accuracy) {
    return cut(start).variance(lost, accuracy);
  }

  /** Returns one of the newest values, or 0 if there is none. */
  double typicalValue();

  /** Returns a summary of both, which may reuse either. */
  Summary merge(Summary other, long start);

  int buckets();

  long sizeInBytes();

  void write(SketchWriter out);
}

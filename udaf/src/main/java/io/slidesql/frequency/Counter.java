package io.slidesql.frequency;

import io.slidesql.internal.format.SketchWriter;

/** What a sketch keeps of its items. Positions and window starts never decrease. */
sealed interface Counter permits DistinctCounter, RunCounter, GayenCounter {
  void add(long position, long item);

  /** Forgets what lies before {@code start}. Doing so in steps ends in the same state. */
  void expire(long start);

  /** Returns whether the window has no item, which is never in doubt. */
  boolean isEmpty();

  double estimate();

  /** Takes in, and may reuse, a counter with the same settings and window start. */
  void merge(Counter other);

  long sizeInBytes();

  void write(SketchWriter out);
}

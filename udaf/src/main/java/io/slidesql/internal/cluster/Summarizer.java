package io.slidesql.internal.cluster;

import io.slidesql.internal.format.SketchWriter;

/**
 * One method's state: it turns a window of points into a few weighted ones.
 *
 * <p>The caller checks points, leaves out those without a value, and finds the centres. It makes a
 * summarizer at the first point and drops it when the last one leaves. A position is a row number
 * or a time; positions never decrease, but may repeat, jump and be negative.
 */
public interface Summarizer {
  /** Adds a point in its stored form. The array is not kept. */
  void add(long position, double[] point);

  /** Forgets rows before {@code start}. Called before each {@link #add}, so it must be cheap. */
  void expire(long start);

  /**
   * Summarises the rows from {@code start} on, which is no earlier than the last {@link #expire}
   * and no later than the newest point. Changes no later answer.
   */
  Summary summary(long start);

  /** Estimates how many points are in the window. Called for each row, so it must be cheap. */
  long count();

  /** Returns how many points the state holds, buffers included. */
  int stored();

  /**
   * Takes in other rows, from a summarizer of the same class and problem, whose times may overlap
   * these. {@code other} is unchanged and nothing of it is shared. Both may hold expired rows until
   * the {@link #expire} that follows.
   */
  void merge(Summarizer other);

  /** Writes all that later answers depend on, but for the problem and the dimensions. */
  void write(SketchWriter out);

  long sizeInBytes();
}

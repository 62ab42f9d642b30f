package io.slidesql.calcite.internal.batch;

import org.jspecify.annotations.Nullable;

/** A pass over rows. */
public interface BatchCursor extends AutoCloseable {
  /**
   * Returns the next rows, or null at the end. It waits only while it has no row to give, and may
   * return an empty batch.
   */
  @Nullable Batch next();

  @Override
  void close();
}

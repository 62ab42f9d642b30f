package io.slidesql.calcite.internal.follow;

import io.slidesql.calcite.internal.source.QueryException;
import org.jspecify.annotations.Nullable;

/** One reader of a followed stream. After a {@link QueryException} it can only be closed. */
public interface Tail extends AutoCloseable {
  /** A file or a topic. */
  interface Origin {
    /** Returns the position of the oldest row, or the one after the newest. */
    byte[] position(boolean latest);

    Tail open(byte[] position);
  }

  /** Returns what comes next, or null after a short wait. Rows come before a later one's error. */
  @Nullable Delivery next();

  /** Returns whether the last call of {@link #next} left nothing to read. */
  boolean isAtEnd();

  @Override
  void close();
}

package io.slidesql.calcite.internal.engine;

/** Follows a session's queries as they run. It is called on the thread that reads the rows. */
public interface QueryListener {
  /** A source is about to wait for rows, so this is the time to flush output. */
  default void idle() {}

  /** A scan has come this far. */
  default void progress(long done, long total) {}

  /** A topic warns for the first time; the statement's warnings have the final wording. */
  default void warning(String message) {}
}

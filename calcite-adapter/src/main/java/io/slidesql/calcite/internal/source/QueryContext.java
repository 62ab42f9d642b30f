package io.slidesql.calcite.internal.source;

/** A running statement, as its sources and operators see it. */
public interface QueryContext {
  /** Throws {@link QueryException} if the statement was cancelled. Call it while waiting. */
  void checkCancelled();

  /**
   * Reports something that the user should know, as a JDBC warning. A later message on the same
   * {@code topic} replaces the earlier one, so that a count can be kept current.
   */
  void warn(Object topic, String message);

  /** Says that the source has no row at hand and is about to wait, so output should be flushed. */
  void idle();

  /** Reports how far a scan has come, in any unit. */
  void progress(long done, long total);
}

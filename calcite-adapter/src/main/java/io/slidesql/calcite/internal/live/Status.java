package io.slidesql.calcite.internal.live;

/** What the system tables show of a stream or a view. A blank error means none. */
public record Status(
    long rows, long lateRows, long badRows, long heldRows, long keys, long bytes, String error) {
  /** Returns the status of a reader that keeps no state. */
  public static Status ofRows(long rows, long lateRows, long badRows, String error) {
    return new Status(rows, lateRows, badRows, 0, 0, 0, error);
  }
}

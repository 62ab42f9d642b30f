package io.slidesql.cli.internal.output;

import java.sql.SQLException;

/** Takes the rows of one result set. */
public interface RowWriter {
  /** Takes the current row. */
  void writeRow() throws SQLException;

  /** Passes on any rows that it holds back, because no more are coming for now. */
  default void release() {}

  /** Ends a result that failed. */
  default void abandon() {
    release();
  }

  /** Ends the result. */
  default void finish() {}
}

package io.slidesql.calcite.internal.jdbc;

import io.slidesql.calcite.internal.engine.Run;
import io.slidesql.calcite.internal.source.QueryException;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Failures and warnings as JDBC wants them. */
final class SqlExceptions {
  private SqlExceptions() {}

  static SQLException of(QueryException failure) {
    return new SQLException(failure.getMessage(), failure);
  }

  /** Takes off the wrapping in which Avatica repeats the whole statement. */
  static SQLException unwrap(SQLException wrapped) {
    return wrapped.getCause() instanceof QueryException failure ? of(failure) : wrapped;
  }

  static @Nullable SQLWarning warnings(@Nullable Run run) {
    SQLWarning first = null;
    for (String message : run == null ? List.<String>of() : run.warnings()) {
      if (first == null) {
        first = new SQLWarning(message);
      } else {
        first.setNextWarning(new SQLWarning(message));
      }
    }
    return first;
  }
}

package io.slidesql.calcite.internal.driver;

import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Failures and warnings as JDBC wants them. */
final class SqlExceptions {
  /** A call into Avatica. */
  @FunctionalInterface
  interface Call<T extends @Nullable Object> {
    T get() throws SQLException;
  }

  private SqlExceptions() {}

  /** Makes a call throw only SQLException, without the wrapping that repeats the statement. */
  static <T extends @Nullable Object> T plainly(Call<T> call) throws SQLException {
    try {
      return call.get();
    } catch (SQLException e) {
      throw e.getSQLState() == null && e.getCause() instanceof RuntimeException cause
          ? of(cause)
          : e;
    } catch (RuntimeException e) {
      throw of(e);
    }
  }

  static SQLException of(RuntimeException failure) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    String state = stateOf(failure);
    return switch (state) {
      case DriverException.TIMED_OUT -> new SQLTimeoutException(message, state, failure);
      case DriverException.NOT_SUPPORTED ->
          new SQLFeatureNotSupportedException(message, state, failure);
      case DriverException.NOT_AUTHORIZED ->
          new SQLInvalidAuthorizationSpecException(message, state, failure);
      case DriverException.CANNOT_CONNECT,
          DriverException.NO_CONNECTION,
          DriverException.CONNECTION_BROKE ->
          new SQLNonTransientConnectionException(message, state, failure);
      default -> new SQLException(message, state, failure);
    };
  }

  private static String stateOf(RuntimeException failure) {
    if (failure instanceof DriverException known) {
      return known.sqlState();
    }
    if (failure.getCause() instanceof TimeoutException) {
      return DriverException.TIMED_OUT;
    }
    return failure.getCause() instanceof CancellationException
        ? DriverException.CANCELLED
        : DriverException.GENERAL;
  }

  static @Nullable SQLWarning warnings(List<String> messages) {
    SQLWarning first = null;
    for (String message : messages) {
      if (first == null) {
        first = new SQLWarning(message);
      } else {
        first.setNextWarning(new SQLWarning(message));
      }
    }
    return first;
  }
}

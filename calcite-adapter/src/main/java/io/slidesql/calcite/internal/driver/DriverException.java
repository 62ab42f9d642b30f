package io.slidesql.calcite.internal.driver;

import org.jspecify.annotations.Nullable;

/** A failure with an SQL state, on its way through Avatica methods that declare no exception. */
public final class DriverException extends RuntimeException {
  public static final String GENERAL = "HY000";
  public static final String CANCELLED = "57014";
  public static final String TIMED_OUT = "HYT00";
  public static final String CANNOT_CONNECT = "08001";
  public static final String NO_CONNECTION = "08003";
  public static final String CONNECTION_BROKE = "08006";
  public static final String NOT_AUTHORIZED = "28000";
  public static final String NOT_SUPPORTED = "0A000";
  public static final String NO_CURSOR = "24000";
  public static final String OVER_LIMIT = "54000";
  public static final String BAD_REQUEST = "08P01";

  private static final long serialVersionUID = 1L;

  private final String sqlState;

  public DriverException(String sqlState, String message) {
    this(sqlState, message, null);
  }

  public DriverException(String sqlState, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.sqlState = sqlState;
  }

  public String sqlState() {
    return sqlState;
  }
}

package io.slidesql.server.internal.session;

import io.slidesql.calcite.internal.driver.DriverException;
import java.time.Duration;

/**
 * What clients may use.
 *
 * @param idle how long a query may go unread before it is stopped
 */
public record Limits(int requestBytes, int connections, Duration idle) {
  public static final Limits DEFAULT = new Limits(16 << 20, 200, Duration.ofMinutes(5));
  static final int STATEMENTS_PER_CONNECTION = 256;

  /** A connection costs little, so a pool may keep one for this long while there is room. */
  static final Duration CONNECTION_IDLE = Duration.ofDays(1);

  /** Returns how many queries may run at once. Each takes a thread. */
  public int queries() {
    return 2 * connections;
  }

  static DriverException exceeded(String message) {
    return new DriverException(DriverException.OVER_LIMIT, message);
  }
}

package io.slidesql.calcite.internal.engine;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * What stops a query, or a command that reads rows before it changes anything.
 *
 * @param flag stops it once it is set
 * @param timeout zero for none
 */
public record Cancellation(AtomicBoolean flag, Duration timeout) {
  /** Returns one with a flag of its own and no timeout. */
  public static Cancellation unset() {
    return new Cancellation(new AtomicBoolean(), Duration.ZERO);
  }
}

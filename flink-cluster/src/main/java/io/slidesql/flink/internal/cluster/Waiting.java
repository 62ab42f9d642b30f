package io.slidesql.flink.internal.cluster;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;

/** Polls for what a cluster does not announce. */
final class Waiting {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final Duration PAUSE = Duration.ofMillis(200);

  private Waiting() {}

  static void until(String awaited, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        throw new TimeoutException("waited " + PATIENCE.toMinutes() + " minutes for " + awaited);
      }
      Thread.sleep(PAUSE.toMillis());
    }
  }
}

package io.slidesql.benchmarks.common;

import java.lang.management.ManagementFactory;

/** A clock that leaves out other threads and processes. */
public final class ThreadTime {
  private ThreadTime() {}

  public static long nanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}

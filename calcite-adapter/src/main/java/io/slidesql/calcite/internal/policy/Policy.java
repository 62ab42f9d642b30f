package io.slidesql.calcite.internal.policy;

import java.time.Duration;

/**
 * What the clients of a database may reach, and how much they may use.
 *
 * @param stateBytes the most heap that one materialized view, one table or one INSERT may take
 * @param backlogBytes how far a subscriber may fall behind before it is cut off
 * @param checkpointEvery the usual time between checkpoints of a data folder
 */
public record Policy(Reach reach, long stateBytes, long backlogBytes, Duration checkpointEvery) {
  /** Reaches everything, with limits that suit the heap. */
  public static final Policy DEFAULT =
      new Policy(
          Reach.EVERYWHERE,
          Runtime.getRuntime().maxMemory() / 4,
          Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16),
          Duration.ofSeconds(10));

  public Policy withReach(Reach other) {
    return new Policy(other, stateBytes, backlogBytes, checkpointEvery);
  }

  public Policy withStateBytes(long bytes) {
    return new Policy(reach, bytes, backlogBytes, checkpointEvery);
  }

  public Policy withBacklogBytes(long bytes) {
    return new Policy(reach, stateBytes, bytes, checkpointEvery);
  }

  public Policy withCheckpointEvery(Duration interval) {
    return new Policy(reach, stateBytes, backlogBytes, interval);
  }
}

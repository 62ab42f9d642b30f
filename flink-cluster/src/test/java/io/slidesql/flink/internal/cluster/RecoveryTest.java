package io.slidesql.flink.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code run-example --check} does, on the mini-cluster. */
class RecoveryTest {
  /** Enough that each sensor's window is full, and its sketches lossy, before the end. */
  private static final int ROWS = 48_000;

  private static Broker broker;
  private static Example example;
  private static Example.Results undisturbed;

  @BeforeAll
  static void runUndisturbed(@TempDir Path folder) throws Exception {
    broker = new Broker(folder.resolve("kafka"));
    example = new Example(Shared.cluster(), broker, folder, ROWS);
    undisturbed = example.undisturbed();
    assertThat(undisturbed.scores()).hasSize(ROWS);
    assertThat(undisturbed.spread()).hasSize(ROWS / 600).last().asString().contains(",36000,");
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void losingATaskManagerChangesNoResult() throws Exception {
    assertSame(example.withTaskManagerKilled());
  }

  @Test
  void aSavepointAtParallelismOneResumesAtTwo() throws Exception {
    assertSame(example.rescaledFromSavepoint());
  }

  private static void assertSame(Example.Results found) {
    assertThat(found.spread()).isEqualTo(undisturbed.spread());
    assertThat(found.scores().size()).isEqualTo(ROWS);
    for (int i = 0; i < ROWS; i++) {
      assertThat(found.scores().get(i)).isEqualTo(undisturbed.scores().get(i));
    }
  }
}

package io.slidesql.calcite.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A checkpoint that was synced must be found, since the log before it is deleted. */
class CheckpointRecoveryTest {
  /** MVStore's header, which it writes after a commit's data, and not for every commit. */
  private static final int HEADER_BYTES = 2 * 4096;

  private static final DataFolder.Reader IGNORE =
      new DataFolder.Reader() {
        @Override
        public void restore(long id, List<byte[]> parts) {}

        @Override
        public void redo(byte[] record) {}
      };

  @TempDir Path folder;

  @Test
  void aKillBetweenCommitsOrBeforeTheHeaderLosesNoCheckpoint() throws IOException {
    Random random = new Random(1);
    Path file = folder.resolve("state.mv");
    List<String> lost = new ArrayList<>();
    try (Checkpoints checkpoints = new Checkpoints(file)) {
      checkpoints.write(1, Map.of());
      byte[] before = Files.readAllBytes(file);
      for (long number = 2; number <= 80; number++) {
        byte[] part = new byte[random.nextInt(20_000)];
        checkpoints.write(number, Map.of(1L, Map.of(random.nextInt(2), part)));
        byte[] after = Files.readAllBytes(file);
        if (numberIn(after) != number) {
          lost.add(number + " after its commit");
        }
        byte[] cutOff = after.clone();
        System.arraycopy(before, 0, cutOff, 0, HEADER_BYTES);
        if (numberIn(cutOff) < number - 1) {
          lost.add(number - 1 + " during the next commit");
        }
        before = after;
      }
    }
    assertThat(lost).isEmpty();
  }

  @Test
  void aCopyThatFailsIsNotLeftOnTheDisk() throws IOException {
    Path file = folder.resolve("state.mv");
    try (Checkpoints first = new Checkpoints(file)) {
      first.write(1, Map.of());
    }
    try (Checkpoints restarted = new Checkpoints(file)) {
      restarted.read(IGNORE);
      StateFile spoiled = StateFile.toWrite(file);
      spoiled.map("manifest").put(0L, new byte[1]);
      spoiled.close();
      assertThatThrownBy(() -> restarted.write(2, Map.of())).hasMessageContaining("checksum");
    }
    assertThat(folder.resolve("state.mv.new")).doesNotExist();
  }

  /** Returns the checkpoint that a restart finds, having checked that it can go on from there. */
  private long numberIn(byte[] state) throws IOException {
    Path copy = Files.write(folder.resolve("copy.mv"), state);
    long number;
    try (Checkpoints restarted = new Checkpoints(copy)) {
      number = restarted.read(IGNORE);
      restarted.write(number + 1, Map.of(1L, Map.of(2, new byte[1])));
    }
    assertThat(new Checkpoints(copy).read(IGNORE)).isEqualTo(number + 1);
    return number;
  }
}

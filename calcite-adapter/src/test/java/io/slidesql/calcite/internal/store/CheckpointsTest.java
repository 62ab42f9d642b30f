package io.slidesql.calcite.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
  private static final int PARTS = 24;
  @TempDir Path folder;

  /** Parts that take several commits between them, each filled with one value. */
  private static Map<Integer, byte[]> parts(int value) {
    byte[] part = new byte[1 << 20];
    Arrays.fill(part, (byte) value);
    Map<Integer, byte[]> parts = new TreeMap<>();
    IntStream.range(0, PARTS).forEach(index -> parts.put(index, part));
    return parts;
  }

  private List<Byte> firstBytes(long expectedNumber) throws IOException {
    List<Byte> values = new ArrayList<>();
    DataFolder.Reader reader =
        new DataFolder.Reader() {
          @Override
          public void restore(long id, List<byte[]> parts) {
            parts.forEach(part -> values.add(part[0]));
          }

          @Override
          public void redo(byte[] record) {
            throw new AssertionError("a checkpoint has no records");
          }
        };
    assertThat(new Checkpoints(folder.resolve("state")).read(reader)).isEqualTo(expectedNumber);
    return values;
  }

  @Test
  void aCheckpointThatFailsAfterSomeCommitsCountsForNothing() throws IOException {
    try (Checkpoints checkpoints = new Checkpoints(folder.resolve("state"))) {
      checkpoints.write(1, Map.of(7L, parts(1)));
      Map<Integer, byte[]> broken = parts(2);
      broken.put(PARTS - 1, null);
      assertThatThrownBy(() -> checkpoints.write(2, Map.of(7L, broken)))
          .isInstanceOf(IOException.class);
      assertThat(firstBytes(1)).hasSize(PARTS).containsOnly((byte) 1);
      checkpoints.write(3, Map.of(7L, Map.of(0, new byte[] {3})));
    }
    List<Byte> values = firstBytes(3);
    assertThat(values.get(0)).isEqualTo((byte) 3);
    assertThat(values.subList(1, PARTS)).containsOnly((byte) 1);
  }

  @Test
  void theFileStaysWithinAFewTimesTheState() throws IOException {
    Random random = new Random(4);
    try (Checkpoints checkpoints = new Checkpoints(folder.resolve("state"))) {
      for (int number = 1; number <= 100; number++) {
        Map<Integer, byte[]> parts = new TreeMap<>();
        for (int index = 0; index < 500; index++) {
          if (number == 1 || random.nextInt(10) == 0) {
            parts.put(index, new byte[4000]);
          }
        }
        checkpoints.write(number, Map.of(7L, parts));
      }
      assertThat(Files.size(folder.resolve("state"))).isLessThan(6 * 500 * 4000);
    }
  }
}

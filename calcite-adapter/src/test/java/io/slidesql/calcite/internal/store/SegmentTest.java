package io.slidesql.calcite.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SegmentTest {
  private static final int CONTENT_BYTES = 3000;
  private static final int RECORD_BYTES = Segment.recordBytes(new byte[CONTENT_BYTES]);

  @TempDir Path folder;
  private byte[] written;

  /** Writes two records that are each synced, then two that are not. */
  @BeforeEach
  void write() throws IOException {
    Segment.create(folder, 1);
    Random random = new Random(5);
    try (SegmentWriter writer = new SegmentWriter(folder, 1, Segment.HEADER_BYTES)) {
      for (int record = 0; record < 4; record++) {
        byte[] content = new byte[CONTENT_BYTES];
        random.nextBytes(content);
        writer.append(content);
        if (record < 2) {
          writer.sync();
        }
      }
    }
    written = Files.readAllBytes(Segment.path(folder, 1));
  }

  private static int start(int record) {
    return Segment.HEADER_BYTES + record * RECORD_BYTES;
  }

  private int recordsIn(byte[] bytes) throws IOException {
    Files.write(Segment.path(folder, 1), bytes);
    AtomicInteger count = new AtomicInteger();
    Segment.End end =
        Segment.read(
            folder,
            1,
            new DataFolder.Reader() {
              @Override
              public void restore(long id, List<byte[]> parts) {
                throw new AssertionError("a log has no checkpoint");
              }

              @Override
              public void redo(byte[] record) {
                count.incrementAndGet();
              }
            });
    assertThat(end.offset()).isEqualTo(start(count.get()));
    return count.get();
  }

  private byte[] blanked(int from, int to) {
    byte[] bytes = written.clone();
    Arrays.fill(bytes, from, to, (byte) 0);
    return bytes;
  }

  @Test
  void endsBeforeAWriteThatWasCutOff() throws IOException {
    assertThat(recordsIn(written)).isEqualTo(4);
    for (int at = 512; at < start(4); at += 512) {
      int whole = (at - Segment.HEADER_BYTES) / RECORD_BYTES;
      assertThat(recordsIn(blanked(at, written.length))).isEqualTo(whole);
      assertThat(recordsIn(Arrays.copyOf(written, at + 1))).isEqualTo(whole);
    }
  }

  @Test
  void aLostSectorIsDamageOnlyIfItHadBeenSynced() throws IOException {
    for (int at = 512; at < start(4); at += 512) {
      byte[] bytes = blanked(at, at + 512);
      if (at < start(2)) {
        assertThatThrownBy(() -> recordsIn(bytes)).isInstanceOf(Damage.class);
      } else {
        assertThat(recordsIn(bytes)).isEqualTo(at < start(3) ? 2 : 3);
      }
    }
  }

  @Test
  void aChangedBitIsDamageEvenInTheLastRecord() {
    IntStream.concat(IntStream.range(start(3), start(3) + 30), IntStream.of(0, 99, start(4) - 1))
        .forEach(
            at -> {
              byte[] bytes = written.clone();
              bytes[at] ^= 4;
              assertThatThrownBy(() -> recordsIn(bytes)).isInstanceOf(Damage.class);
            });
  }
}

package io.slidesql.internal.function;

import static io.slidesql.internal.format.Forgery.HEADER_BYTES;
import static io.slidesql.internal.function.Sketches.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import io.slidesql.cluster.ClusterSketch;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.internal.format.Family;
import io.slidesql.internal.format.Forgery;
import io.slidesql.variance.VarianceSketch;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Changes a sketch's payload and mends its length and checksum, so that the parsers behind the
 * envelope are reached. They must refuse it, or give a sketch that works.
 */
class SketchFuzzTest {
  private static final int TRIALS = Integer.getInteger("fuzz.trials", 250);

  private static final long MOST_ALLOCATED = 32 << 20;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final byte[] HUGE_COUNT = HexFormat.of().parseHex("feffffff07");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          WINDOW_VAR_SKETCH     |     | time | epsilon=0.9
          WINDOW_VAR_SKETCH     |     | rows | epsilon=0.9, method=babcock
          WINDOW_VAR_SKETCH     |     | rows | method=exact
          WINDOW_VAR_SKETCH     |     | all  | method=auto
          WINDOW_MOMENT_SKETCH  | 0   | time | epsilon=0.9
          WINDOW_MOMENT_SKETCH  | 2   | all  | epsilon=0.9
          WINDOW_MOMENT_SKETCH  | 1.5 | all  | epsilon=0.9
          WINDOW_MOMENT_SKETCH  | 0   | time | epsilon=0.9, method=gayen, block=40
          WINDOW_MOMENT_SKETCH  | 2   | rows | epsilon=0.9, method=gayen, block=40
          WINDOW_KMEDIAN_SKETCH | 2   | time | method=auto
          WINDOW_KCENTER_SKETCH | 2   | time | method=auto
          WINDOW_KMEANS_SKETCH  | 2   | rows | method=exact
          WINDOW_KMEDIAN_SKETCH | 2   | time | method=babcock
          WINDOW_KMEDIAN_SKETCH | 2   | time | method=braverman
          WINDOW_KMEDIAN_SKETCH | 2   | time | method=borassi
          WINDOW_KMEDIAN_SKETCH | 2   | time | method=gayen, block=40
          """)
  void forgedPayloadsAreRefusedOrWork(
      String function, Double constant, String window, String options) {
    Object last = window.equals("time") ? WINDOW : window.equals("rows") ? (Object) 100 : null;
    byte[] sound = Sketches.make(function, constant, last, options, 0, 400);
    Random random = new Random(0);
    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] forged = forge(sound, random);
      long before = THREADS.getCurrentThreadAllocatedBytes();
      Runnable use = () -> {};
      try {
        use = read(forged);
      } catch (IllegalArgumentException e) {
        assertThat(e.getMessage()).as("trial %d", trial).isNotBlank();
        refused++;
      }
      long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
      assertThat(allocated).as("bytes allocated in trial %d", trial).isLessThan(MOST_ALLOCATED);
      // A forged time or window may rightly refuse the rows or the merge.
      assertThat(catchThrowable(use::run))
          .as("trial %d", trial)
          .satisfiesAnyOf(
              thrown -> assertThat(thrown).isNull(),
              thrown -> assertThat(thrown).isInstanceOf(IllegalArgumentException.class));
    }
    assertThat(refused).isStrictlyBetween(0, TRIALS);
  }

  /** Reads a sketch, and returns a way to put it to work. */
  private static Runnable read(byte[] bytes) {
    return switch (Family.of(bytes)) {
      case VARIANCE -> {
        VarianceSketch sketch = VarianceSketch.fromBytes(bytes);
        yield () -> {
          VarianceFunctions.stats(sketch);
          for (int second = 400; second < 560; second++) {
            sketch.add(second * 1_000_000L, second);
            sketch.variance();
          }
          sketch.merge(VarianceSketch.fromBytes(bytes));
        };
      }
      case FREQUENCY -> {
        FrequencySketch sketch = FrequencySketch.fromBytes(bytes);
        yield () -> {
          for (int second = 400; second < 560; second++) {
            sketch.estimate();
            sketch.add(second * 1_000_000L, second);
          }
          sketch.merge(FrequencySketch.fromBytes(bytes));
        };
      }
      case CLUSTERING -> {
        ClusterSketch sketch = ClusterSketch.fromBytes(bytes);
        yield () -> {
          sketch.model();
          for (int second = 400; second < 560; second += 4) {
            sketch.add(second * 1_000_000L, new double[] {second});
          }
          sketch.merge(ClusterSketch.fromBytes(bytes));
        };
      }
    };
  }

  private static byte[] forge(byte[] sound, Random random) {
    byte[] payload = Arrays.copyOfRange(sound, HEADER_BYTES, sound.length - Integer.BYTES);
    // Counts and settings lie mostly near the two ends.
    int near = random.nextInt(random.nextBoolean() ? payload.length : Math.min(80, payload.length));
    int at = random.nextInt(3) == 0 ? payload.length - 1 - near : near;
    byte[] patch =
        switch (random.nextInt(6)) {
          case 0 -> new byte[0];
          case 1 -> HUGE_COUNT;
          case 2 -> new byte[] {(byte) random.nextInt(256)};
          case 3 -> new byte[] {0};
          default -> new byte[] {(byte) (payload[at] ^ (1 << random.nextInt(8)))};
        };
    int offset = HEADER_BYTES + at;
    ByteBuffer forged = ByteBuffer.allocate(sound.length - 1 + patch.length);
    forged.put(sound, 0, offset).put(patch).put(sound, offset + 1, sound.length - offset - 1);
    return Forgery.sealed(forged.array());
  }
}

package io.slidesql.internal.histogram;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.internal.format.Family;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CountHistogramTest {
  private static final double TOLERANCE = 0.2;

  @Test
  void staysWithinToleranceThroughTiesGapsAndRepeatedUnions() {
    Random random = new Random(1);
    CountHistogram all = new CountHistogram();
    List<Long> events = new ArrayList<>();
    for (int site = 0; site < 12; site++) {
      CountHistogram one = new CountHistogram();
      long position = random.nextInt(3000) - 1500L;
      for (int left = random.nextInt(800); left > 0; left--) {
        position += random.nextInt(50) == 0 ? random.nextInt(300) : random.nextInt(3);
        one.add(position, TOLERANCE);
        events.add(position);
      }
      all = all.union(one);
      all.shrink(TOLERANCE);
      for (long start = -1600; start < 7000; start += 7) {
        long from = start;
        long truth = events.stream().filter(event -> event >= from).count();
        assertThat((double) all.since(start))
            .isBetween(truth * (1 - TOLERANCE), truth * (1 + TOLERANCE));
      }
    }
  }

  @Test
  void isExactAndSmallWhenEveryPositionHasOneEvent() {
    CountHistogram histogram = new CountHistogram();
    for (long row = 1; row <= 300_000; row++) {
      histogram.add(row, TOLERANCE);
      histogram.expire(row - 99_999);
      if (row % 997 == 0) {
        assertThat(histogram.since(row - 99_999)).isEqualTo(Math.min(row, 100_000));
        assertThat(histogram.size()).isLessThan((int) (3 * Math.log(100_000) / TOLERANCE));
      }
    }
  }

  @Test
  void goesOnTheSameAfterBeingRead() {
    Random random = new Random(2);
    CountHistogram original = new CountHistogram();
    CountHistogram restored = new CountHistogram();
    long position = Long.MIN_VALUE;
    for (int i = 0; i < 3000; i++) {
      position += random.nextInt(300) == 0 ? 5000 : random.nextInt(4);
      original.add(position, TOLERANCE);
      restored.add(position, TOLERANCE);
      if (i > 2000) {
        original.expire(position - 1000);
        restored.expire(position - 1000);
      }
      assertThat(bytes(restored)).isEqualTo(bytes(original));
      restored = CountHistogram.read(SketchReader.open(bytes(restored), Family.VARIANCE));
    }
  }

  private static byte[] bytes(CountHistogram histogram) {
    SketchWriter out = new SketchWriter(Family.VARIANCE);
    histogram.write(out);
    return out.toBytes();
  }
}

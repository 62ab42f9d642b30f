package io.slidesql.internal.histogram;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Tests the histogram and the backward pass on a sum, the simplest smooth function. */
class SmoothHistogramTest {
  private static final double RATIO = 1.3;
  private static final int BLOCK = 50;

  private static final class Sums implements BackwardPass.Block<AtomicLong> {
    private final long[] values;
    private final int first;

    Sums(long[] values, int first) {
      this.values = values;
      this.first = first;
    }

    @Override
    public int rows() {
      return BLOCK;
    }

    @Override
    public long before(int row) {
      return first + row == 0 ? Long.MIN_VALUE : position(first + row - 1);
    }

    @Override
    public AtomicLong create() {
      return new AtomicLong();
    }

    @Override
    public void add(AtomicLong sum, int row) {
      sum.addAndGet(values[first + row]);
    }

    @Override
    public double value(AtomicLong sum) {
      return sum.doubleValue();
    }

    @Override
    public AtomicLong copy(AtomicLong sum) {
      return new AtomicLong(sum.get());
    }
  }

  /** Three rows share each position. */
  private static long position(int row) {
    return row / 3;
  }

  @Test
  void answersEveryWindowWithinTheRatioFromFewIndices() {
    long[] values =
        new Random(3)
            .doubles(3000)
            .mapToLong(u -> u < 0.4 ? 0 : u < 0.99 ? (long) (10 * u) : 100_000)
            .toArray();
    SmoothHistogram<AtomicLong> histogram = new SmoothHistogram<>();
    for (int first = 0; first < values.length; first += BLOCK) {
      int end = first + BLOCK;
      for (int i = 0; i < histogram.size(); i++) {
        histogram.get(i).addAndGet(Arrays.stream(values, first, end).sum());
      }
      Sums block = new Sums(values, first);
      BackwardPass.open(block, BackwardPass.indices(block, RATIO), histogram);
      histogram.prune((older, newer) -> older.get() <= RATIO * newer.doubleValue());
      long oldest = Math.max(0, position(end - 1000));
      histogram.expire(oldest);

      for (long start = oldest; start <= position(end - 1); start++) {
        double truth = (double) Arrays.stream(values, (int) start * 3, end).sum();
        assertThat(histogram.get(histogram.covering(start)).doubleValue())
            .isBetween(truth, RATIO * truth);
      }
      double steps = Math.log1p(histogram.get(0).doubleValue()) / Math.log(RATIO);
      assertThat(histogram.size()).isLessThanOrEqualTo((int) (2 * steps) + 4);
      assertThat(histogram.before(1)).isGreaterThanOrEqualTo(oldest);
    }
  }
}

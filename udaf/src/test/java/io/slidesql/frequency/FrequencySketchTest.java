package io.slidesql.frequency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class FrequencySketchTest {
  @Test
  void equalNumbersAreOneItem() {
    assertThat(distinct(1, 1L, 1.0, 1f, (short) 1, new BigDecimal("1.00"), BigInteger.ONE))
        .isEqualTo(1);
    assertThat(distinct(0, -0.0, new BigDecimal("0.00"))).isEqualTo(1);
    assertThat(distinct(0.1, new BigDecimal("0.10"))).isEqualTo(1);
    assertThat(distinct(1e20, BigInteger.TEN.pow(20))).isEqualTo(1);
    assertThat(distinct(Long.MAX_VALUE, new BigDecimal(Long.MAX_VALUE))).isEqualTo(1);
    assertThat(distinct(7, new AtomicLong(7))).isEqualTo(1);
    assertThat(distinct(Double.NaN, Float.NaN)).isEqualTo(1);
  }

  @Test
  void unequalItemsStayApart() {
    BigInteger huge = BigInteger.TEN.pow(30);
    assertThat(distinct(1, "1", true, new byte[] {1}, "", new byte[0])).isEqualTo(6);
    assertThat(distinct(Long.MAX_VALUE, Long.MAX_VALUE - 1, 0x1p63)).isEqualTo(3);
    assertThat(distinct(huge, huge.add(BigInteger.ONE), huge.add(BigInteger.TWO))).isEqualTo(3);
    assertThat(distinct(0, new BigDecimal("1e-999"), new BigDecimal("1e999999999"))).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {7.5, 500})
  void aHugeTermLeavesNoTrace(double p) {
    FrequencySketch sketch = FrequencySketch.moment(p, Window.rows(5000)).build();
    for (int row = 0; row < 10_000; row++) {
      sketch.add(row < 5000 ? -1 : row);
    }
    assertThat(sketch.estimate()).isEqualTo(5000);
  }

  /** Over seeds, the hashed estimates are unbiased and spread no more than the proofs say. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void errorsOverSeedsAreAsStated(int p) {
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 100; seed++) {
      FrequencySketch sketch =
          FrequencySketch.moment(p, Window.all()).epsilon(0.4).seed(seed).build();
      for (int item = 0; item < 3000; item++) {
        sketch.add(item);
      }
      errors.accept(sketch.estimate() / 3000 - 1);
      squares.accept(Math.pow(sketch.estimate() / 3000 - 1, 2));
    }
    assertThat(errors.getAverage()).isBetween(-0.03, 0.03);
    assertThat(Math.sqrt(squares.getAverage())).isBetween(0.01, 0.4 / 4 * 1.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aLargeWindowTakesLittleMemory(int p) {
    FrequencySketch sketch = FrequencySketch.moment(p, Window.rows(1_000_000)).build();
    Random random = new Random(0);
    for (int row = 0; row < 1_000_000; row++) {
      sketch.add(Traffic.SKEWED.at(row, 1, random));
    }
    long heap = GraphLayout.parseInstance(sketch).totalSize();
    assertThat(heap).isLessThan(2_000_000);
    assertThat(sketch.sizeInBytes()).isCloseTo(heap, withinPercentage(10));
  }

  @Test
  void misuseIsRefused() {
    Window hour = Window.time(3600);
    FrequencySketch sketch = FrequencySketch.distinct(hour).build();
    sketch.add(5, "a");
    assertRefused(() -> sketch.add("a"), "needs each row's time");
    assertRefused(() -> sketch.add(4, "a"), "time went backwards");
    assertRefused(() -> sketch.add(6, new Object()), "but is a java.lang.Object");
    assertRefused(() -> FrequencySketch.moment(-1, hour), "p must be");
    assertRefused(() -> FrequencySketch.distinct(hour).epsilon(1), "epsilon must be");
    assertRefused(() -> FrequencySketch.distinct(hour).block(10).build(), "gayen only");
    assertRefused(() -> sketch.merge(FrequencySketch.moment(2, hour).build()), "p=2.0");
    assertRefused(() -> sketch.merge(FrequencySketch.distinct(hour).seed(1).build()), "seed=1");
    assertThat(sketch.estimate()).isEqualTo(1);
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  private static double distinct(Object... items) {
    FrequencySketch sketch = FrequencySketch.distinct(Window.all()).build();
    for (Object item : items) {
      sketch.add(item);
    }
    return sketch.estimate();
  }
}

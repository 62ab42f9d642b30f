package io.slidesql.calcite.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  @Test
  void aSlidingSumOfAnyMagnitudesIsRightWithinOneBit() {
    Random random = new Random(3);
    double[] values = new double[3000];
    ExactSum sum = new ExactSum();
    BigDecimal exact = BigDecimal.ZERO;
    for (int i = 0; i < values.length; i++) {
      int exponent = random.nextInt(10) == 0 ? random.nextInt(2000) - 1000 : random.nextInt(60);
      values[i] = i % 3 == 2 ? -values[i - 2] : Math.scalb(random.nextGaussian(), exponent);
      sum.add(values[i], 1);
      exact = exact.add(new BigDecimal(values[i]));
      if (i >= 7) {
        sum.add(values[i - 7], -1);
        exact = exact.subtract(new BigDecimal(values[i - 7]));
      }
      double expected = exact.doubleValue();
      assertThat(sum.dividedBy(1)).isBetween(Math.nextDown(expected), Math.nextUp(expected));
    }
  }

  @Test
  void overflowAndNonFiniteValuesLastOnlyWhileTheyAreIn() {
    ExactSum sum = new ExactSum();
    sum.add(Double.MAX_VALUE, 1);
    sum.add(Double.MAX_VALUE, 1);
    assertThat(sum.dividedBy(1)).isInfinite();
    assertThat(sum.dividedBy(2)).isEqualTo(Double.MAX_VALUE);
    sum.add(Double.NEGATIVE_INFINITY, 1);
    assertThat(sum.dividedBy(1)).isEqualTo(Double.NEGATIVE_INFINITY);
    sum.add(Double.NaN, 1);
    sum.add(Double.NEGATIVE_INFINITY, -1);
    assertThat(sum.dividedBy(1)).isNaN();
    sum.add(Double.NaN, -1);
    sum.add(Double.MAX_VALUE, -1);
    assertThat(sum.dividedBy(1)).isEqualTo(Double.MAX_VALUE);
  }
}

package io.slidesql.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.sketch.Window;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class VarianceSketchTest {
  @Test
  void smallCasesComeOutToTheLastDigit() {
    assertThat(lastThree(4e15, 2, 4, 6).variance()).isEqualTo(4);
    assertThat(lastThree(7.7, 0.3, 1.9, 1.9, 1.9).variance()).isEqualTo(0);
    assertThat(lastThree(7.7, 0.3, 1.9, 1.9, 1.9).mean()).isEqualTo(1.9);
    assertThat(lastThree(3e12 + 1, 3e12 + 3, 3e12 + 5).variance()).isEqualTo(4);
    assertThat(lastThree(1, 2, 4).variance()).isCloseTo(7.0 / 3, within(1e-15));
  }

  /** NIST's NumAcc4, whose decimal values doubles hold to about eight digits of the deviation. */
  @Test
  void nistNumAcc4() {
    VarianceSketch sketch = VarianceSketch.create(Window.all());
    sketch.add(10000000.2);
    for (int i = 0; i < 500; i++) {
      sketch.add(10000000.1);
      sketch.add(10000000.3);
    }
    assertThat(sketch.mean()).isCloseTo(10000000.2, within(2e-9));
    assertThat(Math.sqrt(sketch.variance())).isCloseTo(0.1, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void overflowLastsOnlyWhileItsValuesAreInTheWindow(VarianceMethod method) {
    VarianceSketch sketch = VarianceSketch.create(Window.rows(2000), 0.1, method);
    for (int row = 0; row < 6000; row++) {
      sketch.add(row == 2500 ? Double.MAX_VALUE : row == 2501 ? -Double.MAX_VALUE : row % 2);
      if (row >= 2500 && row <= 4500) {
        assertThat(sketch.variance()).isEqualTo(Double.POSITIVE_INFINITY);
      } else if (row > 100) {
        assertThat(sketch.variance()).isCloseTo(0.25, withinPercentage(11));
      }
    }
  }

  @Test
  void timesMayBeAnyLong() {
    VarianceSketch sketch = VarianceSketch.create(Window.time(Long.MAX_VALUE));
    sketch.add(Long.MIN_VALUE, 100);
    sketch.add(-1, 1);
    assertThat(sketch.count()).isEqualTo(2);
    sketch.add(0, 3);
    assertThat(VarianceSketch.fromBytes(sketch.toBytes()).variance()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aMillionGaussianRowsTakeFewBuckets(boolean byTime) {
    VarianceSketch sketch =
        VarianceSketch.create(byTime ? Window.time(999_999) : Window.rows(1_000_000));
    Random random = new Random(0);
    int most = 0;
    for (int row = 0; row < 3_000_000; row++) {
      sketch.add(row, random.nextGaussian());
      most = Math.max(most, sketch.buckets());
    }
    long heap = GraphLayout.parseInstance(sketch).totalSize();
    assertThat(most).isLessThanOrEqualTo(2500);
    assertThat(heap).isLessThanOrEqualTo(200_000);
    assertThat(sketch.sizeInBytes()).isCloseTo(heap, withinPercentage(30));
  }

  @ParameterizedTest
  @EnumSource(names = {"CONSTANT_RUNS", "NULL_RUNS"})
  void runsTakeFewBuckets(Shape shape) {
    VarianceSketch sketch = VarianceSketch.create(Window.rows(1_000_000));
    Random random = new Random(0);
    int most = 0;
    for (int row = 0; row < 2_500_000; row++) {
      Shape.feed(sketch, row, shape.at(row, 600_000, random));
      most = Math.max(most, sketch.buckets());
    }
    assertThat(most).isLessThan(5000);
  }

  @Test
  void evenlySpacedRowsKeepNoPositions() {
    VarianceSketch even = VarianceSketch.create(Window.time(60_000));
    VarianceSketch evenAgain = VarianceSketch.create(Window.time(60_000));
    VarianceSketch uneven = VarianceSketch.create(Window.time(60_000));
    for (long row = 0; row < 5000; row++) {
      even.add(60 * row, 1);
      evenAgain.add(60 * row + (row == 1500 ? 1 : 0), 1);
      uneven.add(60 * row + row % 2, 1);
    }
    long heap = GraphLayout.parseInstance(even).totalSize();
    assertThat(GraphLayout.parseInstance(evenAgain).totalSize()).isEqualTo(heap);
    assertThat(GraphLayout.parseInstance(uneven).totalSize()).isGreaterThan(heap + 8000);
  }

  @Test
  void tenRowsTakeUnderAKilobyte() {
    for (Window window : new Window[] {Window.rows(1_000_000), Window.time(1000)}) {
      VarianceSketch sketch = VarianceSketch.create(window);
      for (int row = 0; row < 10; row++) {
        sketch.add(row, row);
      }
      GraphLayout shared = GraphLayout.parseInstance(window, VarianceMethod.AUTO);
      assertThat(GraphLayout.parseInstance(sketch).totalSize() - shared.totalSize())
          .isLessThan(950);
    }
  }

  @Test
  void sketchesOfAllRowsMergeExactly() {
    VarianceSketch left = VarianceSketch.create(Window.all());
    VarianceSketch right = VarianceSketch.create(Window.all());
    left.add(1e9 + 4);
    left.add(1e9 + 7);
    right.add(1e9 + 13);
    right.add(1e9 + 16);
    left.merge(right);
    assertThat(left.variance()).isEqualTo(30);
    assertThat(right.count()).isEqualTo(2);
  }

  @Test
  void misuseIsRefused() {
    VarianceSketch hour = VarianceSketch.create(Window.time(3600));
    hour.add(5, 1);
    assertRefused(() -> hour.add(1), "needs each row's time");
    assertRefused(() -> hour.add(4, 1), "time went backwards, from 5 to 4");
    assertRefused(() -> VarianceSketch.create(Window.all(), 1), "epsilon must be");
    assertRefused(() -> VarianceSketch.create(Window.all(), Double.NaN), "epsilon must be");
    assertRefused(() -> hour.merge(VarianceSketch.create(Window.time(60))), "same window");
    assertRefused(() -> hour.merge(VarianceSketch.create(hour.window(), 0.1)), "same options");
    assertRefused(() -> lastThree().merge(lastThree()), "row windows cannot be merged");
    assertRefused(() -> hour.narrow(Window.time(3601)), "longer than the sketch's");
    assertRefused(() -> hour.narrow(Window.rows(2)), "must be an interval");
    assertThat(hour.count()).isEqualTo(1);
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  private static VarianceSketch lastThree(double... values) {
    VarianceSketch sketch = VarianceSketch.create(Window.rows(3));
    for (double value : values) {
      sketch.add(value);
    }
    return sketch;
  }
}

package io.slidesql.variance;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.sketch.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every promise, on every row, against exact arithmetic. */
class VariancePromisesTest {
  @ParameterizedTest
  @EnumSource
  void everyRowKeepsEveryPromise(Shape shape) {
    for (Window window : List.of(Window.rows(3), Window.rows(5000), Window.time(4000))) {
      List<VarianceSketch> sketches = new ArrayList<>();
      sketches.add(VarianceSketch.create(window, 0));
      for (double epsilon : new double[] {0.01, 0.1, 0.5, 0.99}) {
        sketches.add(VarianceSketch.create(window, epsilon));
        sketches.add(VarianceSketch.create(window, epsilon, VarianceMethod.BABCOCK));
      }
      checkEveryRow(shape, 5500, 17_000, sketches);
    }
    checkEveryRow(shape, 3000, 5000, List.of(VarianceSketch.create(Window.all())));
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIKES", "SMALL_SPIKES", "CONSTANT_RUNS", "LEVEL_SHIFTS"})
  void largeWindowsKeepEveryPromise(Shape shape) {
    checkEveryRow(shape, 60_000, 130_000, List.of(VarianceSketch.create(Window.rows(50_000))));
  }

  private static void checkEveryRow(
      Shape shape, int period, int rows, List<VarianceSketch> sketches) {
    Random random = new Random(shape.name().hashCode());
    ExactWindow truth = new ExactWindow(sketches.get(0).window());
    long time = -500;
    for (int row = 0; row < rows; row++) {
      time += Shape.step(row, period, random);
      Double value = shape.at(row, period, random);
      truth.add(time, value);
      for (VarianceSketch sketch : sketches) {
        Shape.feed(sketch, time, value);
        truth.check(sketch, sketch.epsilon());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void shorterWindowsKeepEveryPromise(Shape shape) {
    for (VarianceMethod method : VarianceMethod.values()) {
      Random random = new Random(1);
      VarianceSketch byRows = VarianceSketch.create(Window.rows(3000), 0.1, method);
      VarianceSketch byTime = VarianceSketch.create(Window.time(3000), 0.1, method);
      List<Long> times = new ArrayList<>();
      List<Double> values = new ArrayList<>();
      for (int row = 0; row < 4000; row++) {
        times.add((row == 0 ? 0 : times.get(row - 1)) + Shape.step(row, 1000, random));
        values.add(shape.at(row, 1000, random));
        Shape.feed(byRows, 0, values.get(row));
        Shape.feed(byTime, times.get(row), values.get(row));
      }
      for (int length : new int[] {1, 10, 150, 777, 2999}) {
        for (VarianceSketch narrow :
            List.of(byRows.narrow(Window.rows(length)), byTime.narrow(Window.time(length)))) {
          ExactWindow truth = new ExactWindow(narrow.window());
          for (int row = 0; row < times.size(); row++) {
            truth.add(times.get(row), values.get(row));
          }
          truth.check(narrow, narrow.epsilon());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void mergedPeriodsKeepEveryPromise(Shape shape) {
    checkMerged(shape, (row, random) -> row * row / 500_000, 1);
  }

  @ParameterizedTest
  @EnumSource
  void mergedSitesKeepTheirBoundsAndAtMostDoubleTheError(Shape shape) {
    checkMerged(shape, (row, random) -> (int) Math.sqrt(random.nextInt(1 + row / 10)) % 9, 2.1);
  }

  private interface Split {
    int partOf(int row, Random random);
  }

  private static void checkMerged(Shape shape, Split split, double errorFactor) {
    Window window = Window.time(3000);
    for (VarianceMethod method : VarianceMethod.values()) {
      Random random = new Random(2);
      ExactWindow truth = new ExactWindow(window);
      List<VarianceSketch> parts = new ArrayList<>();
      long time = 0;
      for (int row = 0; row < 5000; row++) {
        int part = split.partOf(row, random);
        while (parts.size() <= part) {
          parts.add(VarianceSketch.create(window, 0.1, method));
        }
        time += Shape.step(row, 2000, random);
        Double value = (errorFactor > 1 && part == 0 ? Shape.SPIKES : shape).at(row, 2000, random);
        Shape.feed(parts.get(part), time, value);
        truth.add(time, value);
      }
      Collections.shuffle(parts, random);
      VarianceSketch merged = VarianceSketch.create(window, 0.1, method);
      parts.forEach(merged::merge);
      VarianceSketch restored = VarianceSketch.fromBytes(merged.toBytes());
      for (int row = 0; row < 3200; row++) {
        truth.check(merged, errorFactor * merged.epsilon());
        assertThat((Object) restored.variance()).isEqualTo(merged.variance());
        Double value = row % 3 == 0 ? shape.at(row, 2000, random) : null;
        Shape.feed(merged, ++time, value);
        Shape.feed(restored, time, value);
        truth.add(time, value);
      }
      assertThat(restored.toBytes()).isEqualTo(merged.toBytes());
    }
  }

  @ParameterizedTest
  @EnumSource
  void askingAdvancingAndRestoringChangeNoAnswer(Shape shape) {
    for (Window window : List.of(Window.rows(90), Window.rows(700), Window.time(500))) {
      for (VarianceMethod method : VarianceMethod.values()) {
        Random random = new Random(3);
        VarianceSketch plain = VarianceSketch.create(window, 0.1, method);
        VarianceSketch disturbed = VarianceSketch.create(window, 0.1, method);
        long time = 0;
        for (int row = 0; row < 3000; row++) {
          for (long step = Shape.step(row, 400, random); step > 0; step--) {
            disturbed.advanceTo(++time);
            disturbed.variance();
          }
          Double value = shape.at(row, 400, random);
          Shape.feed(plain, time, value);
          Shape.feed(disturbed, time, value);
          if (random.nextInt(25) == 0) {
            disturbed = VarianceSketch.fromBytes(disturbed.toBytes());
          } else if (random.nextInt(10) == 0) {
            assertThat(answers(disturbed)).isEqualTo(answers(plain));
          }
        }
        assertThat(disturbed.toBytes()).isEqualTo(plain.toBytes());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEmptiedTimeWindowIsLikeANewOne(Shape shape) {
    Random random = new Random(4);
    VarianceSketch used = VarianceSketch.create(Window.time(500), 0.1);
    for (int row = 0; row < 1000; row++) {
      Shape.feed(used, row, shape.at(row, 300, random));
    }
    VarianceSketch fresh = VarianceSketch.create(Window.time(500), 0.1);
    for (int row = 1500; row < 2500; row++) {
      Double value = shape.at(row, 300, random);
      Shape.feed(used, row, value);
      Shape.feed(fresh, row, value);
      assertThat(answers(used)).isEqualTo(answers(fresh));
    }
    assertThat(used.toBytes()).isEqualTo(fresh.toBytes());
  }

  private static List<Number> answers(VarianceSketch sketch) {
    return List.of(
        sketch.count(),
        sketch.mean(),
        sketch.variance(),
        sketch.varianceLowerBound(),
        sketch.varianceUpperBound(),
        sketch.buckets(),
        sketch.sizeInBytes());
  }
}

package io.slidesql.internal.cluster.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every paper's method promises, checked against the exact optimum. */
@ParameterizedClass
@MethodSource("io.slidesql.internal.cluster.stream.Subject#all")
class PaperMethodsTest {
  private static final int ROWS = 4000;

  private final Subject subject;

  PaperMethodsTest(Subject subject) {
    this.subject = subject;
  }

  @Test
  void isNearTheOptimumOverRowWindowsAndShorterOnes() {
    for (Line line : Line.values()) {
      double[] values = line.values(ROWS, 1);
      Clusterer sketch = subject.create(Window.rows(900));
      for (int end = 1; end <= ROWS; end++) {
        sketch.add(0, new double[] {values[end - 1]});
        for (int last : end % 331 == 0 ? new int[] {900, 350, 40, 2} : new int[0]) {
          double[] window = Arrays.copyOfRange(values, Math.max(0, end - last), end);
          subject.check(sketch.model(Window.rows(last)), window, line + " " + end + " " + last);
        }
      }
    }
  }

  @Test
  void isNearTheOptimumOverAllRows() {
    for (Line line : Line.values()) {
      double[] values = line.values(1500, 2);
      Clusterer sketch = subject.create(Window.all());
      Arrays.stream(values).forEach(value -> sketch.add(0, new double[] {value}));
      subject.check(sketch.model(), values, line.name());
    }
  }

  @Test
  void isNearTheOptimumOverTimeWindowsWithTiesGapsAndNulls() {
    for (Line line : Line.values()) {
      double[] values = line.values(ROWS, 3);
      long[] times = times(ROWS, 3);
      Clusterer sketch = subject.create(Window.time(700));
      for (int row = 0; row < ROWS; row++) {
        sketch.add(times[row], new double[] {values[row]});
        sketch.addNull(times[row]);
        if (row % 197 == 0) {
          double[] window = since(times[row] - 700, values, times, row + 1);
          subject.check(sketch.model(), window, line + " " + row);
        }
      }
    }
  }

  @Test
  void mergesSitesAndPeriodsAndGoesOn() {
    for (Line line : Line.values()) {
      double[] values = line.values(2400, 4);
      long[] times = times(values.length, 4);
      List<Clusterer> sites =
          Stream.generate(() -> subject.create(Window.time(900))).limit(4).toList();
      for (int row = 0; row < 2000; row++) {
        sites.get(row % 2 + (row < 1600 ? 0 : 2)).add(times[row], new double[] {values[row]});
      }
      byte[] before = sites.get(1).toBytes();
      Clusterer merged = sites.get(0);
      sites.subList(1, 4).forEach(merged::merge);
      for (int last : new int[] {900, 200}) {
        double[] window = since(times[1999] - last, values, times, 2000);
        subject.check(merged.model(Window.time(last)), window, line + " " + last);
      }
      for (int row = 2000; row < values.length; row++) {
        merged.add(times[row], new double[] {values[row]});
      }
      subject.check(merged.model(), since(times[2399] - 900, values, times, 2400), line.name());
      assertThat(sites.get(1).toBytes()).isEqualTo(before);
    }
  }

  @Test
  void costsNothingFromTheRowOnWhichOnlyKDistinctPointsAreLeft() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      int length = 1 + random.nextInt(600);
      Clusterer sketch = subject.create(Window.rows(length));
      for (double value : Line.SCALES.values(random.nextInt(1000), seed)) {
        sketch.add(0, new double[] {value});
      }
      double[] few = random.doubles(length).map(u -> 0.1 * (int) (u * u * Subject.K)).toArray();
      Arrays.stream(few).forEach(value -> sketch.add(0, new double[] {value}));
      assertThat(subject.cost(sketch.model(), few)).isZero();
      assertThat(sketch.model().cost()).isZero();
    }
  }

  @Test
  void findsFarClustersInEveryMetric() {
    double[][] places = {{48, 2}, {-34, 151}, {40, -74}};
    for (Geometry geometry : Geometry.BUILT_IN) {
      Space space = Space.of(geometry);
      Problem problem =
          new Problem(subject.objective(), 3, space, Window.rows(700), 1, Tuning.DEFAULT);
      Clusterer sketch = new Clusterer(problem, subject.method());
      Random random = new Random(11);
      for (int row = 0; row < 2000; row++) {
        double[] place = row < 1300 ? new double[] {-80, -20} : places[row % 3];
        sketch.add(0, Arrays.stream(place).map(x -> x + random.nextDouble() / 10).toArray());
      }
      for (double[] place : places) {
        assertThat(sketch.model().centers())
            .as(geometry.sqlName())
            .anyMatch(center -> Math.abs(bearing(center.coordinates()) - bearing(place)) < 0.01);
      }
    }
  }

  private static double bearing(double[] point) {
    return Math.atan2(point[0], point[1]);
  }

  @Test
  void isAsNewOnceItsWindowHasEmptied() {
    Clusterer used = subject.create(Window.time(1000));
    Clusterer fresh = subject.create(Window.time(1000));
    double[] values = Line.SHIFTS.values(1500, 5);
    for (int row = 0; row < values.length; row++) {
      used.add(row, new double[] {-values[row]});
    }
    for (int row = 0; row < values.length; row++) {
      used.add(2500L + row, new double[] {values[row]});
      fresh.add(2500L + row, new double[] {values[row]});
    }
    assertThat(used.toBytes()).isEqualTo(fresh.toBytes());
  }

  @Test
  void growsFarMoreSlowlyThanItsWindow() {
    assertThat(mostStored(40_000)).isLessThan(2000).isLessThan(3 * mostStored(4000));
  }

  private int mostStored(int length) {
    Clusterer sketch = subject.create(Window.rows(length));
    double[] values = Line.NOISE.values(length * 3 / 2, 6);
    int most = 0;
    for (int row = 0; row < values.length; row++) {
      sketch.add(0, new double[] {values[row]});
      most = row % 50 == 0 ? Math.max(most, sketch.stored()) : most;
    }
    return most;
  }

  @Test
  void refusesCostsThatSpanAnExponentialRangeAndStillAnswers() {
    Clusterer sketch = subject.create(Window.rows(1_000_000));
    Random random = new Random(7);
    assertThatThrownBy(
            () -> {
              for (int row = 0; row < 70_000; row++) {
                sketch.add(0, new double[] {Math.pow(10, 138 - row / 250.0) * random.nextDouble()});
              }
            })
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("costs span too wide a range", "limit of", "method=exact");
    assertThat(sketch.model().cost()).isPositive().isFinite();
  }

  /** Returns times that start below zero, often repeat and sometimes leap. */
  static long[] times(int rows, long seed) {
    Random random = new Random(seed);
    long[] times = new long[rows];
    long time = -1000;
    for (int row = 0; row < rows; row++) {
      time += random.nextInt(600) == 0 ? 550 : random.nextInt(5) / 2;
      times[row] = time;
    }
    return times;
  }

  private static double[] since(long start, double[] values, long[] times, int end) {
    return IntStream.range(0, end)
        .filter(i -> times[i] >= start)
        .mapToDouble(i -> values[i])
        .toArray();
  }
}

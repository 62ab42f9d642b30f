package io.slidesql.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.slidesql.sketch.Window;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jol.info.GraphLayout;

/** What docs/clustering.md promises of the default method, against exact answers. */
class ClusterPromisesTest {
  private static final int K = 5;

  static Stream<Arguments> objectivesAndShapes() {
    return Arrays.stream(Truth.values())
        .flatMap(truth -> Arrays.stream(Shape.values()).map(shape -> Arguments.of(truth, shape)));
  }

  @ParameterizedTest
  @MethodSource("objectivesAndShapes")
  void costsLittleMoreThanAnOfflineSolveOfAnyShorterWindow(Truth truth, Shape shape) {
    List<double[]> points = shape.stream(16_000, 2, 1);
    ClusterSketch sketch = truth.builder(K, Window.rows(6_000)).build();
    Random random = new Random(2);
    for (int end = 1; end <= points.size(); end++) {
      sketch.add(points.get(end - 1));
      if (end >= 6_000 && end % 1_999 == 0) {
        for (int last : new int[] {6_000, 1 + random.nextInt(6_000)}) {
          ClusterModel model = sketch.model(Window.rows(last)).orElseThrow();
          assertThat(model.count()).isEqualTo(last);
          assertGood(truth, points.subList(end - last, end), model);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("objectivesAndShapes")
  void recentModelsAreGoodOverATimeWindowWithTiesAndGaps(Truth truth, Shape shape) {
    List<double[]> points = shape.stream(7_000, 2, 3);
    ClusterSketch sketch = truth.builder(K, Window.time(2_500)).build();
    Random random = new Random(4);
    long[] times = new long[points.size()];
    ClusterModel previous = null;
    int first = 0;
    int due = 1_500;
    for (int row = 0; row < points.size(); row++) {
      int step = row % 2_300 == 0 ? 1_500 : random.nextInt(3);
      times[row] = (row == 0 ? -4_000 : times[row - 1]) + step;
      sketch.add(times[row], points.get(row));
      while (times[first] < times[row] - 2_500) {
        first++;
      }
      ClusterModel model = sketch.recentModel().orElseThrow();
      int count = row + 1 - first;
      assertThat((double) model.count()).isCloseTo(count, within(1 + 0.03 * count));
      if (row >= due && !model.toJson().equals(previous.toJson())) {
        assertGood(truth, points.subList(first, row + 1), model);
        due += 1_100;
      }
      previous = model;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSmallFarClusterShowsAtOnceAndIsGoneWithItsLastPoint(Truth truth) {
    int window = 3_000;
    List<Integer> farRows = List.of(3_500, 3_507, 3_640, 4_111);
    List<double[]> points = Shape.BLOBS.stream(7_300, 2, 5);
    ClusterSketch sketch = truth.builder(K, Window.rows(window)).build();
    for (int row = 0; row < points.size(); row++) {
      sketch.add(farRows.contains(row) ? new double[] {1e5 + row % 3, 1e5} : points.get(row));
      boolean inWindow = row >= 3_500 && row < 4_111 + window;
      ClusterModel recent = sketch.recentModel().orElseThrow();
      assertThat(recent.distance(1e5, 1e5) < 5).as("row %s", row).isEqualTo(inWindow);
      if (Math.abs(row - 3_500) <= 1 || Math.abs(row - 4_111 - window) <= 1) {
        assertThat(sketch.model().orElseThrow().distance(1e5, 1e5) < 5).isEqualTo(inWindow);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void fewDistinctPointsAreTheCentresOnceTheNoiseHasLeft(Truth truth) {
    ClusterSketch sketch = truth.builder(K, Window.rows(5_000)).build();
    Shape.BLOBS.stream(7_000, 2, 6).forEach(sketch::add);
    for (int row = 0; row < 5_000; row++) {
      assertThat(sketch.recentModel().orElseThrow().centers().size()).isBetween(4, K);
      sketch.add(new double[] {0.1 * (row % 3), 0.7});
    }
    for (ClusterModel model : List.of(sketch.model().get(), sketch.recentModel().get())) {
      assertThat(model.cost()).isZero();
      assertThat(Truth.centers(model))
          .containsExactlyInAnyOrder(
              new double[] {0, 0.7}, new double[] {0.1, 0.7}, new double[] {0.2, 0.7});
    }
  }

  @ParameterizedTest
  @EnumSource
  void mergedSitesAnswerForAllTheirRowsAndStaySmall(Truth truth) {
    List<double[]> points = Shape.SHIFTING.stream(90_000, 2, 7);
    List<ClusterSketch> sites = new ArrayList<>();
    for (int site = 0; site < 24; site++) {
      sites.add(truth.builder(K, Window.time(50_000)).seed(site).build());
    }
    Random random = new Random(8);
    for (int time = 0; time < points.size(); time++) {
      // Sites differ in rate, and some fall silent.
      int busy = 1 + random.nextInt(time < 70_000 ? 24 : 18);
      sites.get(random.nextInt(busy)).add(time, points.get(time));
    }
    ClusterSketch merged = truth.builder(K, Window.time(50_000)).build();
    for (ClusterSketch site : sites) {
      byte[] before = site.toBytes();
      merged.merge(site);
      assertThat(site.toBytes()).isEqualTo(before);
    }
    assertThat(merged.stored()).isLessThan(1_200);
    for (int last : new int[] {50_000, 7_000, 100}) {
      ClusterModel model = merged.model(Window.time(last)).orElseThrow();
      assertThat(model.count()).isCloseTo(last + 1, withinPercentage(3));
      assertGood(truth, points.subList(points.size() - last - 1, points.size()), model);
    }
  }

  @ParameterizedTest
  @EnumSource
  void memoryGrowsWithTheSquareOfTheLogarithm(Truth truth) {
    ClusterSketch sketch = truth.builder(10, Window.all()).build();
    Random random = new Random(9);
    double[] point = new double[3];
    int most = 0;
    for (int row = 1; row <= 640_000; row++) {
      Arrays.setAll(point, d -> random.nextGaussian());
      sketch.add(point);
      most = Math.max(most, sketch.stored());
      if (row == 40_000) {
        assertThat(most).isLessThanOrEqualTo(1_400);
      }
    }
    assertThat(most).isLessThan(2_500);
    assertThat(sketch.sizeInBytes())
        .isCloseTo(GraphLayout.parseInstance(sketch).totalSize(), withinPercentage(10));
  }

  @Test
  void aFullWindowAllocatesNothingForEachRow() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[][] points = Shape.BLOBS.stream(50_000, 8, 10).toArray(double[][]::new);
    ClusterSketch sketch = ClusterSketch.kMedian(K, Window.rows(10_000)).build();
    long before = 0;
    for (int pass = 0; pass < 2; pass++) {
      before = threads.getCurrentThreadAllocatedBytes();
      for (double[] point : points) {
        sketch.add(point);
      }
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * points.length);
  }

  @Test
  void aKeyWithTenRowsTakesUnderAKilobyte() {
    ClusterSketch.Builder builder = ClusterSketch.kMedian(3, Window.rows(1_000_000));
    ClusterSketch sketch = builder.build();
    Shape.BLOBS.stream(10, 1, 11).forEach(sketch::add);
    long empty = GraphLayout.parseInstance(builder).totalSize();
    assertThat(GraphLayout.parseInstance(builder, sketch).totalSize() - empty).isLessThan(1_000);
  }

  @ParameterizedTest
  @EnumSource
  void costsThatSpanAnExponentialRangeAreRefusedPastTheLimit(Truth truth) {
    ClusterSketch sketch = truth.builder(8, Window.rows(1_000_000)).build();
    Random random = new Random(12);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> {
              for (double scale = 1e139; scale > 1e-140; scale *= 0.985) {
                sketch.add(random.doubles(8, 0, scale).toArray());
              }
            })
        .withMessageContainingAll("limit of 256 buckets", "exponential range", "method=exact");
    assertThat(sketch.model(Window.rows(100)).orElseThrow().centers()).hasSize(8);
  }

  private static void assertGood(Truth truth, List<double[]> window, ClusterModel model) {
    long distinct = window.stream().map(Arrays::toString).distinct().limit(K).count();
    assertThat(model.centers()).hasSize((int) distinct);
    assertThat(model.centers().stream().mapToLong(ClusterModel.Center::weight).sum())
        .isEqualTo(model.count());
    double cost = truth.cost(window, model);
    double bound = truth == Truth.KCENTER ? 1.5 : 1.25;
    assertThat(cost).isLessThanOrEqualTo(bound * truth.offline(window, K));
    assertThat(model.cost()).isBetween(cost / 1.5, cost * 1.5);
  }
}

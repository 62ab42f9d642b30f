package io.slidesql.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.slidesql.internal.cluster.window.Method;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ClusterSketchTest {
  @Test
  void rowsWithoutAPointTakeTheirPlaceInTheWindow() {
    ClusterSketch sketch = ClusterSketch.kMeans(1, Window.rows(4)).build();
    assertThat(sketch.model()).isEmpty();
    sketch.add(new double[] {100, 0});
    sketch.add(new double[] {2, 0});
    sketch.addNull();
    sketch.add(new double[] {Double.NaN, 0});
    assertThat(sketch.recentModel().orElseThrow().count()).isEqualTo(2);
    sketch.add(new double[] {5, Double.NEGATIVE_INFINITY});
    assertThat(Truth.centers(sketch.recentModel().orElseThrow()))
        .containsExactly(new double[] {2, 0});
    sketch.addNull();
    assertThat(sketch.recentModel()).isEmpty();
    assertThat(sketch.stored()).isZero();
  }

  @Test
  void aTimeWindowIncludesItsBoundaryAndTakesTheExtremesOfTime() {
    ClusterSketch sketch = ClusterSketch.kMedian(3, Window.time(10)).build();
    sketch.add(Long.MIN_VALUE, new double[] {1});
    sketch.add(Long.MIN_VALUE + 10, new double[] {2});
    assertThat(sketch.model().orElseThrow().count()).isEqualTo(2);
    sketch.advanceTo(Long.MIN_VALUE + 11);
    assertThat(sketch.model().orElseThrow().count()).isEqualTo(1);
    assertThat(sketch.model(Window.time(0))).isEmpty();
    sketch.add(Long.MAX_VALUE, new double[] {3});
    assertThat(Truth.centers(sketch.model().orElseThrow())).containsExactly(new double[] {3});
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EXACT"})
  void anEmptiedTimeWindowIsAsGoodAsNew(ClusterMethod method) {
    ClusterSketch.Builder builder = ClusterSketch.kMedian(4, Window.time(1_200)).method(method);
    ClusterSketch used = builder.build();
    long time = 0;
    for (double[] point : Shape.SHIFTING.stream(1_500, 3, 1)) {
      used.add(time++, point);
      used.recentModel();
    }
    ClusterSketch fresh = builder.build();
    time += 1_200;
    for (double[] point : Shape.SHIFTING.stream(1_500, 2, 2)) {
      used.add(time, point);
      fresh.add(time++, point);
      assertThat(json(used.recentModel())).isEqualTo(json(fresh.recentModel()));
    }
    assertThat(used.toBytes()).isEqualTo(fresh.toBytes());
  }

  @ParameterizedTest
  @CsvSource({"KMEDIAN, AUTO, 1", "KMEANS, AUTO, 2", "KCENTER, AUTO, 2", "KMEDIAN, EXACT, 2"})
  void neitherRestoringNorAFreshModelChangesALaterAnswer(
      Truth truth, ClusterMethod method, int length) {
    for (Window window : List.of(Window.rows(1_500), Window.time(1_500), Window.all())) {
      Metric metric = truth == Truth.KMEANS ? Metric.HAVERSINE : Metric.EUCLIDEAN;
      ClusterSketch.Builder builder =
          truth.builder(3, window).method(method).metric(metric).seed(7);
      ClusterSketch steady = builder.refresh(60).build();
      ClusterSketch restored = builder.build();
      Random random = new Random(3);
      long time = 0;
      for (double[] point : Shape.SHIFTING.stream(3_500, length, 4)) {
        time += random.nextInt(3);
        point[0] = random.nextInt(50) == 0 ? Double.NaN : point[0];
        steady.add(time, point);
        restored.add(time, point);
        if (random.nextInt(100) == 0) {
          restored = ClusterSketch.fromBytes(restored.toBytes());
        }
        if (random.nextInt(1_000) == 0) {
          restored.model();
        }
        assertThat(json(restored.recentModel())).isEqualTo(json(steady.recentModel()));
      }
      assertThat(restored.toBytes()).isEqualTo(steady.toBytes());
    }
  }

  @Test
  void theFirstRecentModelIsTheFreshOneAndSeedsMatter() {
    Set<String> models = new HashSet<>();
    for (int seed = 0; seed < 3; seed++) {
      ClusterSketch sketch = ClusterSketch.kMeans(4, Window.all()).seed(seed).build();
      Shape.DRIFTING.stream(2_000, 2, 5).forEach(sketch::add);
      String fresh = json(sketch.model());
      assertThat(json(sketch.recentModel())).isEqualTo(fresh);
      models.add(fresh);
    }
    assertThat(models).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "7, 7", "0, 15"})
  void aRecentModelLagsLessThanRefresh(int refresh, int lagAtTheEnd) {
    ClusterSketch.Builder builder = ClusterSketch.kMeans(2, Window.all());
    ClusterSketch sketch = (refresh > 0 ? builder.refresh(refresh) : builder).build();
    long longest = 0;
    int rows = 0;
    for (double[] point : Shape.BLOBS.stream(1_599, 1, 6)) {
      sketch.add(point);
      long lag = ++rows - sketch.recentModel().orElseThrow().count();
      assertThat(lag).isLessThan(refresh > 0 ? refresh : Math.max(1, rows / 100));
      longest = Math.max(longest, lag);
    }
    assertThat(longest).isEqualTo(lagAtTheEnd - 1);
  }

  @Test
  void rowsThatLeaveCountAsLag() {
    ClusterSketch sketch = ClusterSketch.kMeans(1, Window.time(600)).build();
    for (int time = 0; time <= 600; time++) {
      sketch.add(time, new double[] {time});
      sketch.recentModel();
    }
    sketch.advanceTo(900);
    assertThat(Truth.centers(sketch.recentModel().orElseThrow()))
        .containsExactly(new double[] {450});
  }

  @ParameterizedTest
  @EnumSource
  void aClusterKeepsItsNumberWhileOthersComeAndGo(Truth truth) {
    ClusterSketch sketch = truth.builder(3, Window.rows(900)).build();
    Random random = new Random(7);
    Set<List<Integer>> numbers = new HashSet<>();
    for (int row = 0; row < 4_000; row++) {
      // The third cluster drifts past the other two, so that their order by coordinate changes.
      double[][] places = {{0, 0}, {100, 1_000}, {row * 0.1 - 200, -2_000}};
      double[] place = places[row % 3];
      sketch.add(new double[] {place[0] + random.nextGaussian(), place[1]});
      ClusterModel model = sketch.recentModel().orElseThrow();
      if (row >= 2) {
        numbers.add(List.of(places).stream().map(model::clusterOf).toList());
      }
    }
    assertThat(numbers).containsExactly(List.of(1, 2, 3));
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "EXACT"})
  void sketchesOfOtherPeriodsAndOfAllRowsMerge(ClusterMethod method) {
    for (Window window : List.of(Window.time(10), Window.all())) {
      ClusterSketch.Builder builder = ClusterSketch.kMeans(1, window).method(method);
      ClusterSketch early = builder.build();
      ClusterSketch late = builder.build();
      early.add(0, new double[] {90});
      early.add(8, new double[] {2});
      late.add(5, new double[] {4});
      late.add(12, new double[] {12});
      early.recentModel();
      early.merge(late);
      early.merge(builder.build());
      early.merge(early);
      boolean all = window.equals(Window.all());
      ClusterModel model = early.recentModel().orElseThrow();
      assertThat(model.count()).isEqualTo(all ? 8 : 6);
      assertThat(Truth.centers(model)).containsExactly(new double[] {all ? 27 : 6});
    }
  }

  @Test
  void wrongInputIsRefusedAndChangesNothing() {
    ClusterSketch sketch = ClusterSketch.kMedian(2, Window.time(10)).build();
    sketch.add(5, new double[] {1, 2});
    byte[] before = sketch.toBytes();
    assertRefused(() -> sketch.add(6, new double[] {1}), "length 1 follows one of length 2");
    assertRefused(() -> sketch.add(6, new double[] {}), "from 1 to 65536 coordinates");
    assertRefused(() -> sketch.add(6, new double[] {1, 1e200}), "between -1e140 and 1e140");
    assertRefused(() -> sketch.add(4, new double[] {1, 2}), "time went backwards, from 5 to 4");
    assertRefused(() -> sketch.add(new double[] {1, 2}), "needs each row's time");
    assertRefused(() -> sketch.model(Window.time(11)), "longer than the sketch's");
    assertRefused(() -> sketch.model().orElseThrow().clusterOf(1), "the point has length 1");
    assertRefused(() -> sketch.model().orElseThrow().distance(1, Double.NaN), "NaN or infinite");
    assertRefused(
        () -> sketch.merge(ClusterSketch.kMedian(3, Window.time(10)).build()), "k: 2 and 3");
    assertRefused(
        () -> sketch.merge(ClusterSketch.kMeans(2, Window.time(10)).build()), "objectives");
    assertRefused(
        () -> sketch.merge(ClusterSketch.kMedian(2, Window.rows(10)).build()), "row windows");
    ClusterSketch shorter = ClusterSketch.kMedian(2, Window.time(10)).build();
    shorter.add(7, new double[] {1});
    assertRefused(() -> sketch.merge(shorter), "lengths of points: 2 and 1");
    assertThat(sketch.toBytes()).isEqualTo(before);
  }

  @Test
  void thePublicMethodsAreThoseOfSql() {
    assertThat(Arrays.toString(ClusterMethod.values())).isEqualTo(Arrays.toString(Method.values()));
  }

  @Test
  void wrongSettingsAndPlacesAreRefused() {
    ClusterSketch.Builder builder = ClusterSketch.kMeans(2, Window.all());
    assertRefused(() -> ClusterSketch.kMeans(0, Window.all()), "k must be at least 1, but is 0");
    assertRefused(() -> builder.method(ClusterMethod.BABCOCK), "method must be one of auto, exact");
    assertRefused(() -> builder.refresh(0), "refresh must be more than 0");
    assertRefused(() -> Metric.of("angular", Truth::euclidean), "built-in");
    ClusterSketch places = builder.metric(Metric.HAVERSINE).build();
    assertRefused(() -> places.add(new double[] {120, 30}), "latitude must lie between -90 and 90");
    assertRefused(() -> places.add(new double[] {30, 400}), "longitude must lie between");
    assertRefused(() -> places.add(new double[] {1, 2, 3}), "this one has length 3");
    ClusterSketch directions = builder.metric(Metric.ANGULAR).build();
    assertRefused(() -> directions.add(new double[] {0, 0}), "needs a direction");
    assertRefused(() -> builder.delta(0.2).build(), "delta belongs to method borassi");
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  private static String json(Optional<ClusterModel> model) {
    return model.map(ClusterModel::toJson).orElse("none");
  }
}

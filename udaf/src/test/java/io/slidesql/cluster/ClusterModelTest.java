package io.slidesql.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.sketch.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver and the metrics, on windows small enough to try every answer. */
class ClusterModelTest {
  private static final Metric CHEBYSHEV = Metric.of("chebyshev", ClusterModelTest::chebyshev);
  private static final Map<Metric, ToDoubleBiFunction<double[], double[]>> FORMULAS =
      Map.of(
          Metric.EUCLIDEAN,
          Truth::euclidean,
          Metric.MANHATTAN,
          (a, b) -> Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]),
          Metric.ANGULAR,
          (a, b) -> Math.abs(Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])),
          Metric.HAVERSINE,
          ClusterModelTest::haversine,
          CHEBYSHEV,
          ClusterModelTest::chebyshev);

  @ParameterizedTest
  @EnumSource
  void everyMetricGivesTrueCostsNearThoseOfTheBestMedoids(Truth truth) {
    FORMULAS.forEach(
        (metric, formula) -> {
          for (int seed = 0; seed < 24; seed++) {
            int k = 1 + seed % 3;
            List<double[]> points = Shape.BLOBS.stream(20, 2, seed);
            ClusterSketch sketch = truth.builder(k, Window.all()).metric(metric).build();
            points.forEach(sketch::add);
            ClusterModel model = sketch.model().orElseThrow();
            List<double[]> centers = Truth.centers(model);
            double cost = truth.cost(points, centers, formula);
            assertThat(model.cost()).as("%s", metric).isCloseTo(cost, withinPercentage(1e-6));
            assertThat(cost / truth.bestMedoids(points, k, formula))
                .as("%s, seed %s", metric, seed)
                .isLessThan(truth == Truth.KCENTER ? 1.5 : 1.05);
            double[] probe = {33, -71};
            assertThat(model.distance(probe))
                .isCloseTo(
                    formula.applyAsDouble(probe, centers.get(model.clusterOf(probe) - 1)),
                    withinPercentage(1e-6))
                .isCloseTo(
                    Truth.KMEDIAN.cost(List.of(probe), centers, formula), withinPercentage(1e-6));
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"KMEDIAN", "KMEANS"})
  void oneDimensionIsSolvedExactlyAndRecentModelsNearlySo(Truth truth) {
    for (Shape shape : Shape.values()) {
      for (int k = 1; k <= 6; k++) {
        List<double[]> points = shape.stream(400, 1, k);
        ClusterSketch sketch = truth.builder(k, Window.rows(70)).build();
        for (int end = 1; end <= points.size(); end++) {
          sketch.add(points.get(end - 1));
          ClusterModel recent = sketch.recentModel().orElseThrow();
          if (end % 57 == 3) {
            List<double[]> window = points.subList(Math.max(0, end - 70), end);
            double best = truth.bestOnLine(window, k);
            assertThat(truth.cost(window, sketch.model().orElseThrow()))
                .as("%s, k %s, row %s", shape, k, end)
                .isCloseTo(best, withinPercentage(1e-6));
            assertThat(truth.cost(window, recent)).isLessThanOrEqualTo(1.15 * best);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void hugeOffsetsDoNotHideFineStructure(Truth truth) {
    List<double[]> points = new ArrayList<>();
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      points.add(new double[] {(i % 2) * -1e12 + (i % 4 / 2) * 50 + random.nextInt(8)});
    }
    ClusterSketch sketch = truth.builder(4, Window.all()).build();
    points.forEach(sketch::add);
    assertThat(truth.cost(points, sketch.model().orElseThrow()))
        .isCloseTo(truth.bestOnLine(points, 4), withinPercentage(0.01));
  }

  @Test
  void aCustomMetricsCentresArePointsOfTheStream() {
    List<double[]> points = Shape.BLOBS.stream(4_000, 2, 2);
    ClusterSketch sketch = ClusterSketch.kMeans(5, Window.rows(3_000)).metric(CHEBYSHEV).build();
    points.forEach(sketch::add);
    ClusterModel model = sketch.model().orElseThrow();
    assertThat(points).containsAll(Truth.centers(model));
    assertThat(ClusterSketch.fromBytes(sketch.toBytes(), CHEBYSHEV).model().orElseThrow())
        .hasToString(model.toJson());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClusterSketch.fromBytes(sketch.toBytes()))
        .withMessageContaining("custom metric 'chebyshev'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClusterSketch.fromBytes(sketch.toBytes(), Metric.MANHATTAN))
        .withMessage("the sketch has the metric 'chebyshev', not 'manhattan'");
  }

  @Test
  void aCustomMetricMustGiveDistances() {
    Metric broken = Metric.of("broken", (a, b) -> Double.NaN);
    ClusterSketch sketch = ClusterSketch.kMedian(2, Window.all()).metric(broken).build();
    sketch.add(new double[] {1});
    assertThatIllegalArgumentException()
        .isThrownBy(sketch::model)
        .withMessage("metric 'broken' must give distances from 0 to 1e140, but gave NaN");
  }

  @Test
  void placesAreClusteredAcrossTheDateLine() {
    ClusterSketch sketch = ClusterSketch.kMeans(2, Window.all()).metric(Metric.HAVERSINE).build();
    sketch.add(new double[] {0, 179});
    sketch.add(new double[] {0, -179});
    sketch.add(new double[] {40.7128, -74.006});
    ClusterModel model = sketch.model().orElseThrow();
    assertThat(model.distance(0, 180)).isCloseTo(0, within(1e-6));
    assertThat(model.centers().get(1).coordinates()).containsExactly(40.7128, -74.006);
  }

  @ParameterizedTest
  @EnumSource
  void oppositeDirectionsStillHaveACentre(Truth truth) {
    ClusterSketch sketch = truth.builder(1, Window.all()).metric(Metric.ANGULAR).build();
    sketch.add(new double[] {1e300, 0});
    sketch.add(new double[] {-1e-300, 0});
    ClusterModel model = sketch.model().orElseThrow();
    assertThat(model.distance(1, 0) + model.distance(-1, 0)).isCloseTo(Math.PI, within(1e-9));
  }

  @Test
  void jsonHasTheAgreedFormAndReadsBack() {
    ClusterSketch sketch = ClusterSketch.kMeans(2, Window.all()).build();
    for (double x : new double[] {10, 1, 3}) {
      sketch.add(new double[] {x, -0.5});
    }
    String json =
        """
        {"objective":"kmeans","metric":"euclidean","method":"auto","count":3,"cost":2.0,"stored":3,\
        "centers":[{"id":1,"center":[2.0,-0.5],"weight":2,"cost":2.0},\
        {"id":2,"center":[10.0,-0.5],"weight":1,"cost":0.0}]}""";
    assertThat(sketch.model().orElseThrow().toJson()).isEqualTo(json);
    String later = json.replace("\"weight\"", "\"new\":{\"id\":[7]},\"weight\"");
    assertThat(ClusterModel.fromJson(later).toJson()).isEqualTo(json);
    for (int length = 0; length < json.length(); length++) {
      String cut = json.substring(0, length);
      assertThatIllegalArgumentException().isThrownBy(() -> ClusterModel.fromJson(cut));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[]",
        "{'count':3,'mean':1.0}",
        "{'objective':'kmeans','metric':'mine','cost':1,'centers':[{'id':1,'center':[1]}]}",
        "{'objective':'kmeans','metric':'euclidean','cost':1,'centers':[{'center':[1]}]}",
        "{'objective':'kmeans','metric':'euclidean','cost':1,'centers':[{'id':1,'center':['a']}]}",
        "{'objective':'kmeans','metric':'haversine','cost':1,'centers':[{'id':1,'center':[1]}]}",
        "{'objective':'kmeans','metric':'euclidean','cost':1,"
            + "'centers':[{'id':1,'center':[1]},{'id':2,'center':[1,2]}]}"
      })
  void otherJsonIsRefused(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ClusterModel.fromJson(text.replace('\'', '"')))
        .withMessageStartingWith("the text is not a model from a clustering function: ");
  }

  private static double chebyshev(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(d -> Math.abs(a[d] - b[d])).max().orElseThrow();
  }

  private static double haversine(double[] from, double[] to) {
    double[] a = Arrays.stream(from).map(Math::toRadians).toArray();
    double[] b = Arrays.stream(to).map(Math::toRadians).toArray();
    double half =
        Math.pow(Math.sin((a[0] - b[0]) / 2), 2)
            + Math.cos(a[0]) * Math.cos(b[0]) * Math.pow(Math.sin((a[1] - b[1]) / 2), 2);
    return 2 * 6371.0088 * Math.asin(Math.sqrt(half));
  }
}

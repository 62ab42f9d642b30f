package io.slidesql.internal.function;

import static io.slidesql.internal.function.ArgumentType.NUMBER;
import static io.slidesql.internal.function.ArgumentType.TEXT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.cluster.ClusterSketch;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterFunctionsTest {
  @Test
  void aModelIsReadByTheClusterFunctions() {
    Aggregation state = call("WINDOW_KMEANS", 2, 3, "").create();
    assertThat(state.result()).isNull();
    for (Number value : List.<Number>of(-500, 10L, 1.0f, 3.0)) {
      state.add(0, value);
    }
    Object model = state.result();
    assertThat(scalar("CLUSTER_OF", model, 9)).isEqualTo(2);
    assertThat(scalar("CLUSTER_DISTANCE", model, new double[] {-1})).isEqualTo(3.0);
    assertThat(scalar("CLUSTER_DISTANCE", model, Double.NaN)).isNull();
    assertThat(scalar("CLUSTER_COST", model)).isEqualTo(2.0);
    assertThat(Catalogue.table("CLUSTER_CENTERS").apply(model))
        .containsExactly(new Object[] {1, 2L, 2.0, "[2.0]"}, new Object[] {2, 1L, 0.0, "[10.0]"});
    assertThatThrownBy(() -> scalar("CLUSTER_OF", model, new double[] {1, 2}))
        .hasMessage("CLUSTER_OF: the point has length 2, but the model's centres have length 1");
    assertThatThrownBy(() -> scalar("CLUSTER_COST", "hello"))
        .hasMessageStartingWith("CLUSTER_COST: the text is not a model");
  }

  @Test
  void theSameTextIsGivenBetweenSolvesAndAfterRestoring() {
    AggregateCall call = call("WINDOW_KMEDIAN", 2, 1_000, "refresh=50");
    Aggregation state = call.create();
    for (int row = 0; row < 500; row++) {
      state.addDouble(0, row % 10);
    }
    Object model = state.result();
    state.addDouble(0, 4);
    assertThat((String) state.freshResult()).contains("\"count\":501");
    assertThat(state.result()).isSameAs(model);
    assertThat(call.restore(state.save()).result()).isEqualTo(model);
  }

  @ParameterizedTest
  @CsvSource({"WINDOW_KMEDIAN", "WINDOW_KMEANS", "WINDOW_KCENTER"})
  void aSketchHoldsWhatItsFunctionGives(String function) {
    Aggregation model = call(function, 3, 900, "seed=5, metric=manhattan").create();
    Aggregation sketch = call(function + "_SKETCH", 3, 900, "seed=5, metric=manhattan").create();
    assertThat(sketch.result()).isNull();
    for (int row = 0; row < 2_000; row++) {
      model.addDouble(0, row * row % 1_009);
      sketch.addDouble(0, row * row % 1_009);
    }
    assertThat(ClusterSketch.fromBytes((byte[]) sketch.result()).model().orElseThrow().toJson())
        .isEqualTo(model.freshResult());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0     | ''               | k must be at least 1, but is 0
          1e12  | ''               | k must be at most 10000, but is 1000000000000
          2.5   | ''               | k must be a whole number, but is 2.5
          2     | refresh=0        | refresh must be a whole number of rows, at least 1
          2     | metric=cosine    | metric must be one of euclidean, manhattan, angular, haversine
          2     | metric=haversine | the haversine metric needs points ARRAY[latitude, longitude]
          2     | method=babcock   | method must be one of auto, exact
          2     | delta=0.5        | delta belongs to method borassi, but the method is auto
          2     | epsilon=0.1      | unknown option 'epsilon'; valid options are method, metric
          """)
  void wrongConstantsAreRefusedByName(double k, String options, String message) {
    assertThatThrownBy(() -> call("WINDOW_KMEANS", k, 10, options))
        .isInstanceOf(FunctionException.class)
        .hasMessageStartingWith("WINDOW_KMEANS: " + message);
  }

  private static AggregateCall call(String function, Number k, int last, String options) {
    Object[] arguments = {null, k, last, options};
    AggregateDefinition definition = Catalogue.aggregate(function);
    return Signature.of(definition, List.of(NUMBER, NUMBER, NUMBER, TEXT)).bind(i -> arguments[i]);
  }

  private static Object scalar(String function, Object... arguments) {
    return Catalogue.scalar(function).apply(arguments);
  }
}

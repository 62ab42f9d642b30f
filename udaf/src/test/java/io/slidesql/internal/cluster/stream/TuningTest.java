package io.slidesql.internal.cluster.stream;

import static io.slidesql.cluster.ClusterMethod.BABCOCK;
import static io.slidesql.cluster.ClusterMethod.BORASSI;
import static io.slidesql.cluster.ClusterMethod.GAYEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.cluster.ClusterMethod;
import io.slidesql.cluster.ClusterSketch;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TuningTest {
  @Test
  void eachOptionMovesMemoryTheWayItSays() {
    assertThat(stored(builder(BABCOCK).tau(0.3))).isGreaterThan(stored(builder(BABCOCK)));
    assertThat(stored(builder(BORASSI).delta(2))).isLessThan(stored(builder(BORASSI)));
    assertThat(stored(builder(GAYEN).block(2000))).isGreaterThan(stored(builder(GAYEN)));
  }

  @Test
  void refusesValuesOutOfRange() {
    assertThatThrownBy(() -> builder(BABCOCK).tau(0.5))
        .hasMessage("tau must be more than 0 and less than 0.5, but is 0.5");
    assertThatThrownBy(() -> builder(BORASSI).delta(1e-9))
        .hasMessage("delta must be from 0.01 to 10, but is 1.0E-9");
  }

  private static ClusterSketch.Builder builder(ClusterMethod method) {
    return ClusterSketch.kMedian(3, Window.rows(5000)).method(method);
  }

  private static int stored(ClusterSketch.Builder builder) {
    ClusterSketch sketch = builder.build();
    Arrays.stream(Line.NOISE.values(7000, 1)).forEach(value -> sketch.add(new double[] {value}));
    return sketch.stored();
  }
}

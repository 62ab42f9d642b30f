package io.slidesql.internal.cluster.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.cluster.ClusterSketch;
import io.slidesql.sketch.Window;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TuningTest {
  @Test
  void eachOptionMovesMemoryTheWayItSays() {
    assertThat(stored(builder("babcock").tau(0.3))).isGreaterThan(stored(builder("babcock")));
    assertThat(stored(builder("borassi").delta(2))).isLessThan(stored(builder("borassi")));
    assertThat(stored(builder("gayen").block(2000))).isGreaterThan(stored(builder("gayen")));
  }

  @Test
  void refusesValuesOutOfRange() {
    assertThatThrownBy(() -> builder("babcock").tau(0.5))
        .hasMessage("tau must be more than 0 and less than 0.5, but is 0.5");
    assertThatThrownBy(() -> builder("borassi").delta(1e-9))
        .hasMessage("delta must be from 0.01 to 10, but is 1.0E-9");
  }

  private static ClusterSketch.Builder builder(String method) {
    return ClusterSketch.kMedian(3, Window.rows(5000)).method(method);
  }

  private static int stored(ClusterSketch.Builder builder) {
    ClusterSketch sketch = builder.build();
    Arrays.stream(Line.NOISE.values(7000, 1)).forEach(value -> sketch.add(new double[] {value}));
    return sketch.stored();
  }
}

package io.slidesql.calcite.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.internal.function.Accumulator;
import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class DistinctTest {
  @Test
  void equalDecimalsAreSummedOnceAndKeepTheirScale() {
    Accumulator.Factory sum =
        ExactAccumulator.factory(() -> new DecimalTotal(Window.all(), false, false));
    assertThat(restoringAfterEach(sum, new BigDecimal("1.50"), new BigDecimal("1.5")))
        .isEqualTo(new BigDecimal("1.50"));
  }

  @Test
  void equalBytesArePassedOnOnceAndAsBytes() {
    Accumulator.Factory latest = Accumulator.Factory.of(() -> new Latest(null), state -> null);
    assertThat(restoringAfterEach(latest, new byte[] {1}, new byte[] {2}, new byte[] {1}))
        .isEqualTo(new byte[] {2});
  }

  private static Object restoringAfterEach(Accumulator.Factory target, Object... values) {
    Accumulator.Factory distinct = Accumulators.distinct(target);
    Accumulator state = distinct.create();
    for (Object value : List.of(values)) {
      state.add(0, value);
      state = distinct.restore(state.save());
    }
    return state.result();
  }
}

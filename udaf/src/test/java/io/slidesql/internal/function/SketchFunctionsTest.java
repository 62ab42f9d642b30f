package io.slidesql.internal.function;

import static io.slidesql.internal.function.Sketches.WINDOW;
import static io.slidesql.internal.function.Sketches.make;
import static io.slidesql.internal.function.Sketches.merge;
import static io.slidesql.internal.function.Sketches.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slidesql.sketch.Window;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SketchFunctionsTest {
  @ParameterizedTest
  @CsvSource({
    "WINDOW_VAR_SKETCH, , count",
    "WINDOW_KMEDIAN_SKETCH, 2, count",
    "WINDOW_MOMENT_SKETCH, 1, moment"
  })
  void periodsMergeIntoTheNewestWindow(String function, Integer constant, String field) {
    byte[] merged =
        merge(
            make(function, constant, WINDOW, "method=exact", 100, 200),
            null,
            make(function, constant, WINDOW, "method=exact", 0, 100));
    assertThat(result(merged)).containsPattern('"' + field + "\":151\\b");
    assertThat(result(merged, Duration.ofSeconds(9))).containsPattern('"' + field + "\":10\\b");
  }

  @ParameterizedTest
  @CsvSource({"WINDOW_VAR_SKETCH,", "WINDOW_KMEDIAN_SKETCH, 2", "WINDOW_MOMENT_SKETCH, 2"})
  void partsOfAnAggregationMergeAsTheirSketchesDo(String function, Integer constant) {
    Aggregation early = Sketches.fed(function, constant, WINDOW, "", 0, 100);
    Aggregation late = Sketches.fed(function, constant, WINDOW, "", 100, 200);
    byte[] lateSketch = (byte[]) late.result();
    byte[] expected = merge((byte[]) early.result(), lateSketch);

    early.merge(late);

    assertThat(early.result()).isEqualTo(expected);
    assertThat(late.result()).isEqualTo(lateSketch);
    assertRefused(
        () -> early.addNull(150_000_000),
        function + ": time went backwards, from 1970-01-01 00:03:19");
  }

  @Test
  void aMergeGoesOnAfterSaveAndRestore() {
    byte[] early = variance(WINDOW, "", 0, 100);
    byte[] late = variance(WINDOW, "", 100, 200);
    Aggregation state = Sketches.mergeCall().restore(Sketches.mergeCall().create().save());
    assertThat(state.result()).isNull();
    state.addRow(early, null);
    state = Sketches.mergeCall().restore(state.save());
    state.addRow(late, null);
    assertThat(state.result()).isEqualTo(merge(early, late));
  }

  @Test
  void whatDoesNotFitIsRefused() {
    byte[] sketch = variance(WINDOW, "", 0, 10);
    assertRefused(
        () -> merge(sketch, make("WINDOW_DISTINCT_SKETCH", null, WINDOW, "", 0, 10)),
        "SKETCH_MERGE: expected a variance sketch, but this is a frequency sketch");
    assertRefused(
        () -> merge(sketch, variance(WINDOW, "epsilon=0.1", 0, 10)),
        "SKETCH_MERGE: sketches must have the same options");
    assertRefused(
        () -> merge(variance(5, "", 0, 10)),
        "SKETCH_MERGE: sketches of row windows cannot be merged");
    assertRefused(
        () -> Sketches.mergeCall().over(Window.rows(3)),
        "SKETCH_MERGE: a sketch cannot be taken out");
    assertRefused(() -> result(sketch, 5), "SKETCH_RESULT: the sketch has a time window");
    assertRefused(() -> result(sketch, Duration.ofDays(1)), "SKETCH_RESULT: the window asked for");
    assertRefused(
        () -> result(variance(null, "", 0, 10), 5), "SKETCH_RESULT: a sketch of all rows");
  }

  private static byte[] variance(Object last, String options, int from, int to) {
    return make("WINDOW_VAR_SKETCH", null, last, options, from, to);
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatThrownBy(call::run)
        .isInstanceOf(FunctionException.class)
        .hasMessageStartingWith(message);
  }
}

package io.slidesql.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  // Java 17's own Double.toString gives 1.9999999999999998E23 for the first.
  @ParameterizedTest
  @CsvSource({"2e23, 2.0E23", "0.1, 0.1", "NaN, \"NaN\"", "-Infinity, \"-Infinity\""})
  void doublesAreShortAndReadBack(double value, String text) {
    assertThat(Json.write(json -> json.writeNumber(value))).isEqualTo(text);
    assertThat(readDouble(text)).isEqualByComparingTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "nonsense", "\"1\""})
  void otherTextIsRefused(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> readDouble(text));
  }

  private static Double readDouble(String text) {
    return Json.read(
        text,
        json -> {
          json.nextToken();
          return Json.doubleValue(json);
        });
  }
}

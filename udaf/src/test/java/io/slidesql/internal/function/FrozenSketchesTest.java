package io.slidesql.internal.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.frequency.FrequencySketch;
import io.slidesql.variance.VarianceSketch;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Sketches that earlier releases stored. Never change these files; add those of a new version. */
class FrozenSketchesTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/sketches/v1/results.tsv", delimiter = '\t', quoteCharacter = '\'')
  void version1GivesTheAnswersItGave(String name, String start) throws IOException {
    byte[] bytes = read("v1/" + name);
    assertThat(Sketches.result(bytes)).startsWith(start);
    byte[] rewritten =
        name.startsWith("variance")
            ? VarianceSketch.fromBytes(bytes).toBytes()
            : FrequencySketch.fromBytes(bytes).toBytes();
    assertThat(rewritten).isEqualTo(bytes);
  }

  @Test
  void itemsHashAsTheyDid() throws IOException {
    FrequencySketch sketch = FrequencySketch.fromBytes(read("v1/distinct-of-each-type"));
    BigDecimal longDecimal = new BigDecimal("1234567890.12345678901234567890");
    List.of(7, 0.5, longDecimal, "数", new byte[] {1, 2}, true).forEach(sketch::add);
    assertThat(sketch.estimate()).isEqualTo(6);
  }

  private static byte[] read(String name) throws IOException {
    try (InputStream in =
        FrozenSketchesTest.class.getResourceAsStream("/sketches/" + name + ".bin")) {
      return in.readAllBytes();
    }
  }
}

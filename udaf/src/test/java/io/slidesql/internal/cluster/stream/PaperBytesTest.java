package io.slidesql.internal.cluster.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.slidesql.internal.cluster.window.Clusterer;
import io.slidesql.internal.format.Forgery;
import io.slidesql.sketch.Window;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("io.slidesql.internal.cluster.stream.Subject#all")
class PaperBytesTest {

  private static final int FIXTURE_ROWS = 1200;
  private static final int FIXTURE_WINDOW = 800;

  private final Subject subject;

  PaperBytesTest(Subject subject) {
    this.subject = subject;
  }

  @Test
  void goesOnTheSameWhetherOrNotItIsStoredAndQueried() {
    for (Line line : Line.values()) {
      double[] values = line.values(2500, 8);
      long[] times = PaperMethodsTest.times(values.length, 8);
      Clusterer untouched = subject.create(Window.time(800));
      Clusterer restored = subject.create(Window.time(800));
      for (int row = 0; row < values.length; row++) {
        untouched.add(times[row], new double[] {values[row]});
        restored.add(times[row], new double[] {values[row]});
        if (row % 61 == 0) {
          restored = Clusterer.fromBytes(restored.toBytes(), null);
          assertThat(restored.model()).isNotNull();
        }
      }
      assertThat(restored.toBytes()).isEqualTo(untouched.toBytes());
      assertThat(restored.model().cost()).isEqualTo(untouched.model().cost());
    }
  }

  @Test
  void readsItsFrozenBytesAndGoesOn() throws IOException {
    byte[] frozen;
    try (InputStream in = getClass().getResourceAsStream(subject + "-v1.bin")) {
      frozen = in.readAllBytes();
    }
    Clusterer sketch = Clusterer.fromBytes(frozen, null);
    assertThat(sketch.toBytes()).isEqualTo(frozen);
    double[] values = fixtureValues();
    for (int row = FIXTURE_ROWS; row < values.length; row++) {
      if (row % 200 == 0) {
        double[] window = Arrays.copyOfRange(values, row - 1 - FIXTURE_WINDOW, row);
        subject.check(sketch.model(), window, "row " + row);
      }
      sketch.add(row, new double[] {values[row]});
    }
  }

  @Test
  void refusesOrSurvivesForgedBytes() {
    byte[] sound = twoSites(subject).toBytes();
    Random random = new Random(9);
    int refused = 0;
    for (int trial = 0; trial < 600; trial++) {
      try {
        Clusterer sketch = Clusterer.fromBytes(forge(sound, random), null);
        sketch.model(Window.time(random.nextInt(FIXTURE_WINDOW)));
        for (int row = 0; row < 130; row++) {
          sketch.add(FIXTURE_ROWS + 3L * row, new double[] {random.nextGaussian()});
        }
        assertThat(sketch.model().cost()).isFinite();
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageMatching(".*[a-z]+ [a-z]+ .*");
        refused++;
      }
    }
    assertThat(refused).isBetween(30, 570);
  }

  /** Changes a few bytes of the payload, and mends the checksum. */
  private static byte[] forge(byte[] sound, Random random) {
    byte[] forged = sound.clone();
    int end = forged.length - Integer.BYTES;
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(Forgery.HEADER_BYTES, end);
      forged[at] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : random.nextInt());
    }
    return Forgery.sealed(forged);
  }

  private static double[] fixtureValues() {
    return Line.SHIFTS.values(2 * FIXTURE_ROWS, 10);
  }

  /** Returns the sketch that the frozen bytes were made from. */
  static Clusterer twoSites(Subject subject) {
    double[] values = fixtureValues();
    Clusterer first = subject.create(Window.time(FIXTURE_WINDOW));
    Clusterer second = subject.create(Window.time(FIXTURE_WINDOW));
    for (int row = 0; row < FIXTURE_ROWS; row++) {
      (row % 10 == 0 ? second : first).add(row, new double[] {values[row]});
    }
    first.merge(second);
    return first;
  }
}

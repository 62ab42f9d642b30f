package io.slidesql.cluster;

import static io.slidesql.internal.format.Forgery.HEADER_BYTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.internal.format.Forgery;
import io.slidesql.sketch.Window;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClusterBytesTest {

  /** Each file holds what {@link #make} gave when its format version was new. Never remake one. */
  @SuppressWarnings("ImmutableEnumChecker") // Metric and Window are immutable.
  enum Fixture {
    AUTO_KMEDIAN(Truth.KMEDIAN, ClusterMethod.AUTO, Metric.EUCLIDEAN, Window.time(1_500), 1, 2_000),
    AUTO_KMEANS(Truth.KMEANS, ClusterMethod.AUTO, Metric.MANHATTAN, Window.rows(1_500), 1, 2_000),
    AUTO_KCENTER(Truth.KCENTER, ClusterMethod.AUTO, Metric.EUCLIDEAN, Window.all(), 2, 1_200),
    AUTO_PLACES(Truth.KMEDIAN, ClusterMethod.AUTO, Metric.HAVERSINE, Window.time(40), 2, 100),
    EXACT_KMEANS(Truth.KMEANS, ClusterMethod.EXACT, Metric.ANGULAR, Window.rows(40), 3, 100);

    private final Truth truth;
    private final ClusterMethod method;
    private final Metric metric;
    private final Window window;
    private final int length;
    private final int rows;

    Fixture(Truth truth, ClusterMethod method, Metric metric, Window window, int length, int rows) {
      this.truth = truth;
      this.method = method;
      this.metric = metric;
      this.window = window;
      this.length = length;
      this.rows = rows;
    }

    ClusterSketch make() {
      ClusterSketch sketch = truth.builder(3, window).method(method).metric(metric).build();
      feed(sketch, 0, rows);
      sketch.recentModel();
      return sketch;
    }

    void feed(ClusterSketch sketch, int from, int to) {
      List<double[]> points = Shape.BLOBS.stream(to, length, 1);
      for (int row = from; row < to; row++) {
        sketch.add(row, points.get(row));
      }
    }

    byte[] frozen() throws IOException {
      String file = name().toLowerCase(Locale.ROOT).replace('_', '-') + "-v1.bin";
      try (InputStream in = ClusterBytesTest.class.getResourceAsStream(file)) {
        return in.readAllBytes();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void frozenBytesAreReadAndGoOn(Fixture fixture) throws IOException {
    ClusterSketch sketch = ClusterSketch.fromBytes(fixture.frozen());
    assertThat(sketch.toBytes()).isEqualTo(fixture.frozen());
    assertThat(sketch.window()).isEqualTo(fixture.window);
    ClusterSketch exact =
        fixture
            .truth
            .builder(3, fixture.window)
            .method(ClusterMethod.EXACT)
            .metric(fixture.metric)
            .build();
    fixture.feed(exact, 0, fixture.rows);
    assertAlike(sketch.recentModel().orElseThrow(), exact.model().orElseThrow());
    fixture.feed(sketch, fixture.rows, fixture.rows * 5 / 4);
    fixture.feed(exact, fixture.rows, fixture.rows * 5 / 4);
    assertAlike(sketch.model().orElseThrow(), exact.model().orElseThrow());
  }

  /** Shows that this JVM sketches as Java 17 did. A retuned method needs new files beside these. */
  @ParameterizedTest
  @EnumSource
  void theSameRowsStillGiveTheSameModel(Fixture fixture) throws IOException {
    assertThat(fixture.make().model().orElseThrow())
        .hasToString(ClusterSketch.fromBytes(fixture.frozen()).model().orElseThrow().toJson());
  }

  @ParameterizedTest
  @EnumSource
  void cutOrDamagedBytesAreRefused(Fixture fixture) throws IOException {
    byte[] sound = fixture.frozen();
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      byte[] cut = Arrays.copyOf(sound, random.nextInt(HEADER_BYTES + 4, sound.length));
      byte[] damaged = sound.clone();
      damaged[random.nextInt(sound.length)] ^= (byte) (1 << random.nextInt(8));
      for (byte[] bytes : List.of(cut, Forgery.sealed(cut.clone()), damaged)) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> ClusterSketch.fromBytes(bytes))
            .withMessageContaining("sketch");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void forgedBytesAreRefusedOrWork(Fixture fixture) throws IOException {
    byte[] sound = fixture.frozen();
    List<double[]> more = Shape.BLOBS.stream(140, fixture.length, 3);
    Random random = new Random(4);
    int refused = 0;
    for (int trial = 0; trial < 250; trial++) {
      byte[] forged = sound.clone();
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        int end = random.nextInt(3) == 0 ? 80 : forged.length;
        forged[random.nextInt(HEADER_BYTES, end)] ^= (byte) random.nextInt(1, 256);
      }
      try {
        ClusterSketch sketch = ClusterSketch.fromBytes(Forgery.sealed(forged));
        if (sketch.window().kind() != Window.Kind.ROWS && trial % 4 == 0) {
          sketch.merge(ClusterSketch.fromBytes(sound));
        }
        more.forEach(point -> sketch.add(fixture.rows, point));
        assertThat(sketch.recentModel().orElseThrow().cost()).isNotNaN();
        ClusterSketch.fromBytes(sketch.toBytes());
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageMatching("(?s).*[a-z]+ [a-z]+ .*");
        refused++;
      }
    }
    assertThat(refused).isBetween(25, 225);
  }

  private static void assertAlike(ClusterModel model, ClusterModel exact) {
    assertThat(model.count()).isCloseTo(exact.count(), withinPercentage(2));
    assertThat(model.cost()).isCloseTo(exact.cost(), withinPercentage(10));
  }
}

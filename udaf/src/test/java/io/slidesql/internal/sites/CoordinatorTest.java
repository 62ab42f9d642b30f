package io.slidesql.internal.sites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.slidesql.cluster.ClusterModel;
import io.slidesql.cluster.ClusterSketch;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.sketch.Window;
import io.slidesql.variance.VarianceSketch;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinatorTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void varianceIsExactWhateverTheSitesDo(int blocks) {
    Random random = new Random(blocks);
    Coordinator coordinator = new Coordinator(10L * blocks);
    Coordinator restored = new Coordinator(10L * blocks);
    List<double[]> rows = new ArrayList<>();
    // Now and then every site is silent for a while, at times for longer than the window.
    for (long start = -500;
        start < 3000;
        start += 10L * (random.nextInt(9) == 0 ? 1 + random.nextInt(9) : 1)) {
      List<byte[]> summaries = new ArrayList<>(Collections.singletonList(null));
      for (int site = random.nextInt(4); site > 0; site--) {
        double[] values = random.doubles(2 + 5L * site * site).toArray();
        values[0] += random.nextInt(50) == 0 ? 1e12 : 0;
        summaries.add(variance(values));
        for (double value : values) {
          rows.add(new double[] {(double) start, value});
        }
      }
      Block block = new Block(start, start + 10);
      summaries.forEach(summary -> coordinator.add(block, summary));
      Collections.shuffle(summaries, random);
      for (byte[] summary : summaries) {
        restored.add(block, summary);
        restored = Coordinator.fromBytes(restored.toBytes());
      }

      long from = block.end() - 10L * blocks;
      double[] window = rows.stream().filter(r -> r[0] >= from).mapToDouble(r -> r[1]).toArray();
      assertThat(restored.sketch()).isEqualTo(coordinator.sketch());
      if (window.length == 0) {
        assertThat(coordinator.sketch()).isNull();
      } else {
        VarianceSketch found = VarianceSketch.fromBytes(coordinator.sketch());
        assertThat(found.count()).isEqualTo(window.length);
        assertThat(found.variance()).isCloseTo(StatUtils.variance(window), withinPercentage(1e-7));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void momentsStayWithinEpsilon(int p) {
    Random random = new Random(p);
    Coordinator coordinator = new Coordinator(4);
    List<Long> items = new ArrayList<>();
    for (int block = 0; block < 12; block++) {
      for (int rows : new int[] {4500, 500}) {
        FrequencySketch site = FrequencySketch.moment(p, Window.all()).build();
        for (int row = 0; row < rows; row++) {
          items.add(1000L * block + (long) (30_000 * Math.pow(random.nextDouble(), 3)));
          site.add(items.get(items.size() - 1));
        }
        coordinator.add(new Block(block, block + 1), site.toBytes());
      }
      Map<Long, Long> counts =
          items.subList(Math.max(0, items.size() - 20_000), items.size()).stream()
              .collect(Collectors.groupingBy(item -> item, Collectors.counting()));
      assertThat(FrequencySketch.fromBytes(coordinator.sketch()).estimate())
          .isCloseTo(
              counts.values().stream().mapToDouble(n -> Math.pow((double) n, p)).sum(),
              withinPercentage(10));
    }
  }

  @Test
  void aClusterOfOneSmallSiteLastsAsLongAsItsBlock() {
    Random random = new Random(1);
    Coordinator coordinator = new Coordinator(5);
    for (int block = 0; block < 12; block++) {
      ClusterSketch busy = ClusterSketch.kMedian(2, Window.all()).build();
      random.doubles(3000).forEach(x -> busy.add(new double[] {x}));
      coordinator.add(new Block(block, block + 1), busy.toBytes());
      if (block == 3) {
        ClusterSketch small = ClusterSketch.kMedian(2, Window.all()).build();
        small.add(new double[] {1e6});
        coordinator.add(new Block(block, block + 1), small.toBytes());
      }
      ClusterModel model = ClusterSketch.fromBytes(coordinator.sketch()).model().orElseThrow();
      assertThat(model.distance(1e6) == 0).as("block %s", block).isEqualTo(block >= 3 && block < 8);
    }
  }

  @Test
  void blocksThatDoNotTileTheWindowAreRefused() {
    Coordinator coordinator = new Coordinator(60);
    assertRefused(coordinator, new Block(0, 40), "whole number of blocks, but is 1.5 blocks long");
    coordinator.add(new Block(20, 40), null);
    assertRefused(coordinator, new Block(30, 50), "must not overlap");
    assertRefused(coordinator, new Block(40, 50), "one length");
    assertRefused(coordinator, new Block(0, 20), "a block follows a later one");
  }

  @Test
  void theFrozenStateGoesOn() throws IOException {
    byte[] frozen;
    try (InputStream in = getClass().getResourceAsStream("coordinator-v1.bin")) {
      frozen = in.readAllBytes();
    }
    // A window of 4 that has seen the blocks 0 to 6, each with its own number as its one value.
    Coordinator coordinator = Coordinator.fromBytes(frozen);
    assertThat(VarianceSketch.fromBytes(coordinator.sketch()).mean()).isEqualTo(4.5);
    coordinator.add(new Block(8, 9), variance(10));
    assertThat(VarianceSketch.fromBytes(coordinator.sketch()).mean()).isEqualTo(7);
    for (int length = 0; length < frozen.length; length++) {
      byte[] cut = Arrays.copyOf(frozen, length);
      assertThatIllegalArgumentException().isThrownBy(() -> Coordinator.fromBytes(cut));
    }
  }

  private static void assertRefused(Coordinator coordinator, Block block, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> coordinator.add(block, null))
        .withMessageContaining(reason);
  }

  private static byte[] variance(double... values) {
    VarianceSketch sketch = VarianceSketch.create(Window.all());
    Arrays.stream(values).forEach(sketch::add);
    return sketch.toBytes();
  }
}

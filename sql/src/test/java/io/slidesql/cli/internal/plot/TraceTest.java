package io.slidesql.cli.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TraceTest {
  @Test
  void everyPointLiesWithinTheExtremesKeptNearIt() {
    Random random = new Random(5);
    double[] xs = new double[20_000];
    double[] ys = random.doubles(xs.length).toArray();
    Trace trace = new Trace();
    for (int i = 0; i < xs.length; i++) {
      xs[i] = 1.7e12 + (random.nextDouble() - 0.3) * i;
      trace.add(xs[i], ys[i]);
    }
    List<Trace.Slice> slices = trace.slices();
    assertThat(slices).hasSizeBetween(Trace.SLICES / 3, Trace.SLICES);
    double reach = 2.1 * xs.length / Trace.SLICES;
    for (int i = 0; i < xs.length; i += 7) {
      double x = xs[i];
      double y = ys[i];
      assertThat(
              slices.stream()
                  .anyMatch(s -> Math.abs(s.lowX() - x) <= reach && s.low() <= y && y <= s.high()))
          .isTrue();
    }
  }
}

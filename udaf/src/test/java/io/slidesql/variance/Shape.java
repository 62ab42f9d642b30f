package io.slidesql.variance;

import java.util.Random;

/** Streams that are hard in different ways. A null is a row without a value. */
enum Shape {
  GAUSSIAN((row, period, random) -> random.nextGaussian()),
  HUGE_OFFSET((row, period, random) -> 4e15 + random.nextInt(4)),
  LOG_NORMAL((row, period, random) -> Math.exp(3 * random.nextGaussian())),
  SPIKES((row, period, random) -> random.nextInt(period) == 0 ? 1e15 : random.nextGaussian()),
  SMALL_SPIKES(
      (row, period, random) ->
          random.nextInt(period / 8) == 0 ? Math.sqrt(period / 20.0) : random.nextGaussian()),
  LEVEL_SHIFTS((row, period, random) -> 1e6 * (row / period % 3) + random.nextGaussian()),
  RAMP((row, period, random) -> 0.1 * row),
  FADING((row, period, random) -> Math.exp(-30.0 * (row % period) / period) * (row % 2 - 0.5)),
  CONSTANT_RUNS((row, period, random) -> 1.9 + 0.7 * (row / period % 2)),
  SCATTERED_NULLS((row, period, random) -> random.nextInt(3) == 0 ? null : random.nextGaussian()),
  NULL_RUNS((row, period, random) -> row / period % 2 == 1 ? null : row % 7 + 0.01 * row),
  NON_FINITE(
      (row, period, random) ->
          random.nextInt(2 * period) > 0
              ? 1e9 + random.nextGaussian()
              : (random.nextInt(3) - 1) / 0.0);

  private interface Values {
    Double at(int row, int period, Random random);
  }

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Values values;

  Shape(Values values) {
    this.values = values;
  }

  /** Returns a row's value, where something happens about every {@code period} rows. */
  Double at(int row, int period, Random random) {
    return values.at(row, period, random);
  }

  /** Returns the time to the next row: 1 on average, but with ties, bursts and long gaps. */
  static long step(int row, int period, Random random) {
    if (random.nextInt(4 * period) == 0) {
      return random.nextInt(2 * period);
    }
    return switch (row * 3 / period % 4) {
      case 0 -> 1;
      case 1 -> random.nextInt(40) == 0 ? 20 : 0;
      case 2 -> random.nextInt(10) == 0 ? 1 : 0;
      default -> random.nextInt(4);
    };
  }

  static void feed(VarianceSketch sketch, long time, Double value) {
    if (value == null) {
      sketch.addNull(time);
    } else {
      sketch.add(time, value);
    }
  }
}

package io.slidesql.internal.function;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Tuning;
import io.slidesql.internal.cluster.window.Method;
import io.slidesql.internal.cluster.window.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The options of the clustering aggregates for one objective. */
final class ClusterOptions {
  private static final Option METRIC =
      new Option(
          "metric",
          "one of euclidean, manhattan, angular, haversine",
          "How distance is measured: euclidean (the default), manhattan, angular in radians, or"
              + " haversine in km on [latitude, longitude].");
  private static final Option REFRESH =
      new Option(
          "refresh",
          "a whole number of rows, at least 1",
          "The most rows that a model may lag under OVER; by default 1% of the window's rows.");
  private static final Option SEED =
      new Option("seed", "a whole number", "Starts the random choices; by default 0.");
  private static final Option TAU =
      new Option(
          "tau",
          "more than 0 and less than 0.5",
          "For babcock and babcock-2k: less takes less memory and gives a higher cost; by default 0.15.");
  private static final Option DELTA =
      new Option(
          "delta",
          "from 0.01 to 10",
          "For borassi: the relative step between guesses of the cost; by default 0.2.");
  private static final Option BLOCK =
      new Option(
          "block",
          "a whole number of rows, at least 1",
          "For gayen: the rows after which the indices are rebuilt; by default 32 k, at least 128.");

  private final Objective objective;
  private final Option method;

  ClusterOptions(Objective objective) {
    this.objective = objective;
    this.method =
        new Option("method", Settings.methodNames(objective), "The algorithm; by default auto.");
  }

  List<Option> list() {
    List<Option> options = new ArrayList<>(List.of(method, METRIC, REFRESH, SEED));
    options.addAll(
        switch (objective) {
          case KMEDIAN -> List.of(TAU, DELTA, BLOCK);
          case KMEANS -> List.of(DELTA);
          case KCENTER -> List.of(BLOCK);
        });
    return List.copyOf(options);
  }

  Settings read(AggregateSettings call) {
    int k = Problem.checkK(Signature.wholeNumber("k", call.constants().get(0)));
    Options options = call.options();
    Geometry geometry =
        options.choice(METRIC, Geometry.BUILT_IN, Geometry::sqlName).orElse(Geometry.EUCLIDEAN);
    if (geometry == Geometry.HAVERSINE && call.inputType() == ArgumentType.NUMBER) {
      throw new IllegalArgumentException(
          "the haversine metric needs points ARRAY[latitude, longitude], but point is a number");
    }
    long seed = options.wholeNumber(SEED, any -> true).orElse(0L);
    Tuning tuning =
        new Tuning(
            options.number(TAU, tau -> tau > 0 && tau < 0.5).orElse(0.0),
            options.number(DELTA, delta -> delta >= 0.01 && delta <= 10).orElse(0.0),
            options.wholeNumber(BLOCK, n -> n >= 1 && n == n.intValue()).orElse(0L).intValue());
    List<Method> methods = Arrays.stream(Method.values()).filter(m -> m.serves(objective)).toList();
    return new Settings(
        new Problem(objective, k, Space.of(geometry), call.window(), seed, tuning),
        options.choice(method, methods, Method::sqlName).orElse(Method.AUTO),
        options.wholeNumber(REFRESH, rows -> rows >= 1).orElse(Settings.DEFAULT_REFRESH));
  }
}

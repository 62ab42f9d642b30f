package io.slidesql.internal.function;

import com.fasterxml.jackson.core.JsonGenerator;
import io.slidesql.internal.json.Json;
import io.slidesql.variance.VarianceMethod;
import io.slidesql.variance.VarianceSketch;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The variance family. */
final class VarianceFunctions {
  private static final Option EPSILON =
      new Option(
          "epsilon",
          "a number that is at least 0 and less than 1",
          "The relative error allowed; 0 means exact. The default is 0.01.");
  private static final Option METHOD =
      new Option(
          "method",
          "auto, exact or babcock",
          "How memory is saved: auto (the default), exact (it is not) or babcock.");

  private enum Statistic {
    SAMPLE_VARIANCE,
    POPULATION_VARIANCE,
    SAMPLE_DEVIATION,
    POPULATION_DEVIATION,
    MEAN
  }

  private VarianceFunctions() {}

  static List<FunctionDefinition> all() {
    return List.of(
        number(
            "WINDOW_VAR",
            Statistic.SAMPLE_VARIANCE,
            "The sample variance, within a relative error of epsilon on every row."),
        number("WINDOW_VAR_SAMP", Statistic.SAMPLE_VARIANCE, "The same as WINDOW_VAR."),
        number(
            "WINDOW_VAR_POP",
            Statistic.POPULATION_VARIANCE,
            "The population variance, within a relative error of epsilon on every row."),
        number("WINDOW_STDDEV", Statistic.SAMPLE_DEVIATION, "The square root of WINDOW_VAR."),
        number("WINDOW_STDDEV_SAMP", Statistic.SAMPLE_DEVIATION, "The same as WINDOW_STDDEV."),
        number(
            "WINDOW_STDDEV_POP",
            Statistic.POPULATION_DEVIATION,
            "The square root of WINDOW_VAR_POP."),
        number("WINDOW_AVG", Statistic.MEAN, "The mean, within epsilon standard deviations."),
        derived(
            "WINDOW_COUNT",
            ResultType.BIGINT,
            VarianceSketch::count,
            "The number of values that are not NULL, within a relative error of epsilon."),
        derived(
            "WINDOW_STATS",
            ResultType.JSON,
            VarianceFunctions::stats,
            "The count, mean and sample variance, two bounds that surely hold the true variance,"
                + " and the size of the state."),
        derived(
            "WINDOW_VAR_SKETCH",
            ResultType.VARBINARY,
            sketch -> sketch.count() == 0 ? null : sketch.toBytes(),
            "The state of WINDOW_STATS, for SKETCH_MERGE and SKETCH_RESULT."));
  }

  /** Returns the result of WINDOW_STATS, which is NULL if there are no values. */
  static @Nullable String stats(VarianceSketch sketch) {
    if (sketch.count() == 0) {
      return null;
    }
    return Json.write(
        json -> {
          json.writeStartObject();
          json.writeNumberField("count", sketch.count());
          writeStatistic(json, "mean", sketch.mean(), sketch);
          writeStatistic(json, "variance", sketch.variance(), sketch);
          writeStatistic(json, "variance_lower", sketch.varianceLowerBound(), sketch);
          writeStatistic(json, "variance_upper", sketch.varianceUpperBound(), sketch);
          json.writeNumberField("buckets", sketch.buckets());
          json.writeNumberField("bytes", sketch.sizeInBytes());
          json.writeEndObject();
        });
  }

  private static void writeStatistic(
      JsonGenerator json, String name, double value, VarianceSketch sketch) throws IOException {
    if (isNull(value, sketch)) {
      json.writeNullField(name);
    } else {
      json.writeNumberField(name, value);
    }
  }

  /** A sketch gives NaN for too few values too, where SQL gives NULL. */
  private static boolean isNull(double value, VarianceSketch sketch) {
    return Double.isNaN(value) && !sketch.hasNonFinite();
  }

  private static FunctionDefinition number(String name, Statistic statistic, String help) {
    return define(name, ResultType.DOUBLE, help, sketch -> new NumberState(sketch, statistic));
  }

  /**
   * Defines any other result of the sketch, which must be NULL just when a window has no values,
   * unless it is a count.
   */
  private static FunctionDefinition derived(
      String name,
      ResultType type,
      Function<VarianceSketch, @Nullable Object> result,
      String help) {
    return define(
        name,
        type,
        help,
        sketch ->
            new State(sketch) {
              @Override
              public @Nullable Object result() {
                return result.apply(sketch);
              }

              @Override
              public boolean hasResult() {
                return type == ResultType.BIGINT || sketch.count() > 0;
              }
            });
  }

  private static FunctionDefinition define(
      String name, ResultType type, String help, Function<VarianceSketch, Accumulator> state) {
    return new AggregateDefinition(
        name,
        new Parameter("x", Parameter.Kind.NUMBER),
        List.of(),
        true,
        List.of(EPSILON, METHOD),
        type,
        help,
        settings -> bind(settings, state));
  }

  private static Accumulator.Factory bind(
      AggregateSettings settings, Function<VarianceSketch, Accumulator> state) {
    Options options = settings.options();
    double epsilon =
        options.number(EPSILON, e -> e >= 0 && e < 1).orElse(VarianceSketch.DEFAULT_EPSILON);
    VarianceMethod method =
        options
            .choice(METHOD, List.of(VarianceMethod.values()), Options::lowerCase)
            .orElse(VarianceMethod.AUTO);
    return Accumulator.Factory.of(
        () -> state.apply(VarianceSketch.create(settings.window(), epsilon, method)),
        saved -> state.apply(VarianceSketch.fromBytes(saved)));
  }

  private abstract static class State implements Accumulator {
    final VarianceSketch sketch;

    /** Whether the sketch has changed since a subclass last looked. */
    boolean changed = true;

    State(VarianceSketch sketch) {
      this.sketch = sketch;
    }

    @Override
    public final void add(long time, Object value) {
      addDouble(time, ((Number) value).doubleValue());
    }

    @Override
    public final void addDouble(long time, double value) {
      changed = true;
      sketch.add(time, value);
    }

    @Override
    public final void addNull(long time) {
      changed = true;
      sketch.addNull(time);
    }

    @Override
    public final void advanceTo(long time) {
      changed = true;
      sketch.advanceTo(time);
    }

    @Override
    public final void merge(Accumulator other) {
      changed = true;
      sketch.merge(((State) other).sketch);
    }

    @Override
    public final byte[] save() {
      return sketch.toBytes();
    }

    @Override
    public final long sizeInBytes() {
      return sketch.sizeInBytes();
    }
  }

  private static final class NumberState extends State {
    private final Statistic statistic;
    private double answer;

    NumberState(VarianceSketch sketch, Statistic statistic) {
      super(sketch);
      this.statistic = statistic;
    }

    @Override
    public @Nullable Object result() {
      return hasResult() ? doubleResult() : null;
    }

    @Override
    public boolean hasResult() {
      return !isNull(doubleResult(), sketch);
    }

    @Override
    public double doubleResult() {
      if (changed) {
        changed = false;
        answer =
            switch (statistic) {
              case SAMPLE_VARIANCE -> sketch.variance();
              case POPULATION_VARIANCE -> sketch.populationVariance();
              case SAMPLE_DEVIATION -> Math.sqrt(sketch.variance());
              case POPULATION_DEVIATION -> Math.sqrt(sketch.populationVariance());
              case MEAN -> sketch.mean();
            };
      }
      return answer;
    }
  }
}

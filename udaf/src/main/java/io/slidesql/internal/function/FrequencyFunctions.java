package io.slidesql.internal.function;

import io.slidesql.frequency.FrequencyMethod;
import io.slidesql.frequency.FrequencySketch;
import io.slidesql.internal.json.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The frequency family. */
final class FrequencyFunctions {
  private static final Option EPSILON =
      new Option(
          "epsilon",
          "a number that is at least 0 and less than 1",
          "The relative error allowed; 0 means exact. The default is 0.1.");
  private static final Option METHOD =
      new Option(
          "method",
          "auto, exact or gayen",
          "How memory is saved: auto (the default), exact (it is not) or gayen.");
  private static final Option SEED =
      new Option("seed", "a whole number", "Chooses the hash function. The default is 0.");
  private static final Option BLOCK =
      new Option(
          "block",
          "a whole number of at least 1",
          "For gayen, the rows in a block. The default is 1024, or half a shorter row window.");

  private FrequencyFunctions() {}

  static List<FunctionDefinition> all() {
    return List.of(
        define(
            "WINDOW_DISTINCT",
            List.of(),
            ResultType.BIGINT,
            "The number of distinct items, within a relative error of epsilon with probability 95%."),
        define(
            "WINDOW_MOMENT",
            List.of("p"),
            ResultType.DOUBLE,
            "The sum of each distinct item's count to the power p, within a relative error of"
                + " epsilon: with probability 95% if p is 0 or 2, and otherwise always."),
        define(
            "WINDOW_DISTINCT_SKETCH",
            List.of(),
            ResultType.VARBINARY,
            "The state of WINDOW_DISTINCT, for SKETCH_MERGE and SKETCH_RESULT."),
        define(
            "WINDOW_MOMENT_SKETCH",
            List.of("p"),
            ResultType.VARBINARY,
            "The state of WINDOW_MOMENT, for SKETCH_MERGE and SKETCH_RESULT."));
  }

  /** Returns the result of SKETCH_RESULT, which is NULL if there are no items. */
  static @Nullable String describe(FrequencySketch sketch) {
    if (sketch.isEmpty()) {
      return null;
    }
    return Json.write(
        json -> {
          json.writeStartObject();
          json.writeNumberField("p", sketch.p());
          json.writeNumberField("moment", sketch.estimate());
          if (sketch.p() == 0) {
            json.writeNumberField("distinct", (long) sketch.estimate());
          }
          json.writeStringField("method", Options.lowerCase(sketch.method()));
          json.writeNumberField("epsilon", sketch.epsilon());
          json.writeEndObject();
        });
  }

  private static FunctionDefinition define(
      String name, List<String> constants, ResultType result, String help) {
    return new AggregateDefinition(
        name,
        new Parameter("item", Parameter.Kind.ITEM),
        constants,
        true,
        List.of(EPSILON, METHOD, SEED, BLOCK),
        result,
        help,
        settings -> bind(settings, result));
  }

  private static Accumulator.Factory bind(AggregateSettings settings, ResultType result) {
    double p = settings.constants().isEmpty() ? 0 : settings.constants().get(0).doubleValue();
    FrequencySketch.Builder builder = FrequencySketch.moment(p, settings.window());
    Options options = settings.options();
    options.number(EPSILON, epsilon -> epsilon >= 0 && epsilon < 1).ifPresent(builder::epsilon);
    options
        .choice(METHOD, List.of(FrequencyMethod.values()), Options::lowerCase)
        .ifPresent(builder::method);
    options.wholeNumber(SEED, seed -> true).ifPresent(builder::seed);
    options.wholeNumber(BLOCK, rows -> rows >= 1).ifPresent(builder::block);
    builder.build(); // Options that conflict are refused now, not at the first row.
    return Accumulator.Factory.of(
        () -> new State(builder.build(), result),
        saved -> new State(FrequencySketch.fromBytes(saved), result));
  }

  private record State(FrequencySketch sketch, ResultType type) implements Accumulator {
    @Override
    public void add(long time, Object item) {
      sketch.add(time, item);
    }

    @Override
    public void addDouble(long time, double item) {
      sketch.add(time, item);
    }

    @Override
    public void addNull(long time) {
      sketch.addNull(time);
    }

    @Override
    public void advanceTo(long time) {
      sketch.advanceTo(time);
    }

    @Override
    public void merge(Accumulator other) {
      sketch.merge(((State) other).sketch);
    }

    @Override
    public @Nullable Object result() {
      if (type == ResultType.BIGINT) {
        return (long) sketch.estimate();
      } else if (sketch.isEmpty()) {
        return null;
      }
      return type == ResultType.DOUBLE ? sketch.estimate() : sketch.toBytes();
    }

    @Override
    public boolean hasResult() {
      return type == ResultType.BIGINT || !sketch.isEmpty();
    }

    @Override
    public double doubleResult() {
      return sketch.estimate();
    }

    @Override
    public byte[] save() {
      return sketch.toBytes();
    }

    @Override
    public long sizeInBytes() {
      return sketch.sizeInBytes();
    }
  }
}

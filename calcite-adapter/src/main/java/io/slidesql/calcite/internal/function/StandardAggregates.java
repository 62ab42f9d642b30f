package io.slidesql.calcite.internal.function;

import io.slidesql.calcite.internal.aggregate.Accumulators;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.internal.function.AggregateCall;
import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.Parameter;
import io.slidesql.internal.function.ResultType;
import io.slidesql.internal.function.Signature;
import java.util.List;
import java.util.Optional;

/**
 * Replacements for AVG, VAR_* and STDDEV_*. Calcite computes those from sums of squares in the
 * input's type, which truncates integers and can make a variance negative.
 */
public final class StandardAggregates {
  private static final List<AggregateDefinition> DEFINITIONS =
      List.of(
          define("AVG", "The exact mean.", settings -> Accumulators.mean(settings.window())),
          exact("VARIANCE", "WINDOW_VAR_SAMP"),
          exact("VAR_SAMP", "WINDOW_VAR_SAMP"),
          exact("VAR_POP", "WINDOW_VAR_POP"),
          exact("STDDEV", "WINDOW_STDDEV_SAMP"),
          exact("STDDEV_SAMP", "WINDOW_STDDEV_SAMP"),
          exact("STDDEV_POP", "WINDOW_STDDEV_POP"));

  private StandardAggregates() {}

  static Optional<AggregateDefinition> find(String name) {
    return DEFINITIONS.stream().filter(f -> f.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns the factory of a call's accumulators. */
  public static Accumulator.Factory factoryOf(AggregateCall call) {
    return new Accumulator.Factory() {
      @Override
      public Accumulator create() {
        return call.start();
      }

      @Override
      public Accumulator restore(byte[] state) {
        return call.restore(state);
      }
    };
  }

  private static AggregateDefinition exact(String name, String sketched) {
    return define(
        name,
        sketched + " with no error.",
        settings ->
            factoryOf(
                Signature.of(
                        (AggregateDefinition) Catalogue.find(sketched).orElseThrow(),
                        List.of(ArgumentType.NUMBER, ArgumentType.TEXT))
                    .bind(position -> "method=exact")
                    .over(settings.window())));
  }

  private static AggregateDefinition define(
      String name, String help, AggregateDefinition.Binder binder) {
    Parameter input = new Parameter("x", Parameter.Kind.NUMBER);
    return new AggregateDefinition(
        name, input, List.of(), false, List.of(), ResultType.DOUBLE, help, binder);
  }
}

package io.slidesql.calcite.internal.function;

import io.slidesql.calcite.internal.aggregate.Accumulators;
import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.Parameter;
import io.slidesql.internal.function.ResultType;
import io.slidesql.internal.function.Signature;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Replacements for AVG, VAR_* and STDDEV_*. Calcite computes those from sums of squares in the
 * input's type, which truncates integers and can make a variance negative.
 */
final class StandardAggregates {
  private static final Map<String, AggregateDefinition> BY_NAME =
      Stream.of(
              define("AVG", "The exact mean.", settings -> Accumulators.mean(settings.window())),
              exact("VARIANCE", "WINDOW_VAR_SAMP"),
              exact("VAR_SAMP", "WINDOW_VAR_SAMP"),
              exact("VAR_POP", "WINDOW_VAR_POP"),
              exact("STDDEV", "WINDOW_STDDEV_SAMP"),
              exact("STDDEV_SAMP", "WINDOW_STDDEV_SAMP"),
              exact("STDDEV_POP", "WINDOW_STDDEV_POP"))
          .collect(Collectors.toMap(AggregateDefinition::name, definition -> definition));

  private StandardAggregates() {}

  /** Finds one by its name in upper case. */
  static Optional<AggregateDefinition> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  private static AggregateDefinition exact(String name, String sketched) {
    return define(
        name,
        sketched + " with no error.",
        settings ->
            Signature.of(
                    Catalogue.aggregate(sketched), List.of(ArgumentType.NUMBER, ArgumentType.TEXT))
                .bind(position -> "method=exact")
                .over(settings.window()));
  }

  private static AggregateDefinition define(
      String name, String help, AggregateDefinition.Binder binder) {
    Parameter input = new Parameter("x", Parameter.Kind.NUMBER);
    return new AggregateDefinition(
        name, input, List.of(), false, List.of(), ResultType.DOUBLE, help, binder);
  }
}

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
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Replacements for AVG, VAR_* and STDDEV_*. Calcite computes those from sums of squares in the
 * input's type, which truncates integers and can make a variance negative. The names that end in
 * {@code $} are stand-ins, which only the planner calls.
 */
final class StandardAggregates {
  private static final Map<String, AggregateDefinition> BY_NAME =
      Stream.of(
              define(
                  "AVG",
                  Parameter.Kind.NUMBER,
                  ResultType.DOUBLE,
                  settings -> Accumulators.mean(settings.window())),
              exact("VARIANCE", "WINDOW_VAR_SAMP"),
              exact("VAR_SAMP", "WINDOW_VAR_SAMP"),
              exact("VAR_POP", "WINDOW_VAR_POP"),
              exact("STDDEV", "WINDOW_STDDEV_SAMP"),
              exact("STDDEV_SAMP", "WINDOW_STDDEV_SAMP"),
              exact("STDDEV_POP", "WINDOW_STDDEV_POP"),
              builtIn(SqlKind.MIN, ResultType.DOUBLE),
              builtIn(SqlKind.MAX, ResultType.DOUBLE),
              builtIn(SqlKind.SUM, ResultType.DOUBLE),
              builtIn(SqlKind.SUM, ResultType.BIGINT),
              ofPairs("COVAR_POP$", count -> count),
              ofPairs("COVAR_SAMP$", count -> count - 1),
              ofPairs("REGR_SXX$", count -> 1),
              ofPairs("REGR_SYY$", count -> 1))
          .collect(Collectors.toMap(AggregateDefinition::name, definition -> definition));

  private StandardAggregates() {}

  /** Finds one by its name in upper case. */
  static Optional<AggregateDefinition> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name));
  }

  private static AggregateDefinition exact(String name, String sketched) {
    return define(
        name,
        Parameter.Kind.NUMBER,
        ResultType.DOUBLE,
        settings ->
            Signature.of(
                    Catalogue.aggregate(sketched), List.of(ArgumentType.NUMBER, ArgumentType.TEXT))
                .bind(position -> "method=exact")
                .over(settings.window()));
  }

  private static AggregateDefinition builtIn(SqlKind kind, ResultType type) {
    return define(
        kind + "_" + type + "$",
        Parameter.Kind.NUMBER,
        type,
        settings ->
            Objects.requireNonNull(
                Accumulators.builtIn(kind, SqlTypeName.valueOf(type.name()), settings.window())));
  }

  private static AggregateDefinition ofPairs(String name, LongUnaryOperator divisor) {
    return define(
        name,
        Parameter.Kind.POINT,
        ResultType.DOUBLE,
        settings -> Accumulators.covariance(settings.window(), divisor));
  }

  private static AggregateDefinition define(
      String name, Parameter.Kind input, ResultType result, AggregateDefinition.Binder binder) {
    return new AggregateDefinition(
        name,
        new Parameter("x", input),
        List.of(),
        false,
        List.of(),
        result,
        "As in standard SQL.",
        binder);
  }
}

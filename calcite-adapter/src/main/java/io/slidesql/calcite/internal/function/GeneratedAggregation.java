package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.RowAggregation;
import io.slidesql.internal.function.Signature;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An aggregate's state inside the code that Calcite generates for its own operators. */
public final class GeneratedAggregation {
  private final String function;
  private final long intervalUnit;
  private final RowAggregation state;

  /** Starts a call whose interval, if it has one, must be a multiple of so many milliseconds. */
  public GeneratedAggregation(String function, ArgumentType[] types, long intervalUnit) {
    this.function = function;
    this.intervalUnit = intervalUnit;
    AggregateDefinition definition =
        StandardAggregates.find(function).orElseGet(() -> Catalogue.aggregate(function));
    this.state = new RowAggregation(Signature.of(definition, List.of(types)));
  }

  public void add(@Nullable Object[] arguments) {
    for (int i = 1; i < arguments.length; i++) {
      if (arguments[i] instanceof Duration interval) {
        JdbcIntervals.checkValue(function, interval, intervalUnit);
      }
    }
    state.add(arguments);
  }

  public @Nullable Object result() {
    return Arguments.toCalcite(state.result());
  }
}

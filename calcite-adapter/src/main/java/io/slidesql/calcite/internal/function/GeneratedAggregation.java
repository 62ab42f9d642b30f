package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.FunctionException;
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

  /** Starts a call whose interval, if it has one, is written in units of so many milliseconds. */
  public GeneratedAggregation(String function, ArgumentType[] types, long intervalUnit) {
    this.function = function;
    this.intervalUnit = intervalUnit;
    this.state =
        new RowAggregation(Signature.of(GeneratedCalls.aggregate(function), List.of(types)));
  }

  public void add(@Nullable Object[] arguments) {
    for (int i = 1; i < arguments.length; i++) {
      checkInterval(arguments[i]);
    }
    state.add(arguments);
  }

  /** Calcite sends a constant to a JDBC source and reads 5 minutes back as 5 milliseconds. */
  private void checkInterval(@Nullable Object argument) {
    if (argument instanceof Duration length && length.toMillis() % intervalUnit != 0) {
      throw new FunctionException(
          function,
          ("Calcite gave the interval as %d ms, which is not a whole number of its unit, as"
                  + " happens on a JDBC table; open the model with jdbc:slidesql: instead")
              .formatted(length.toMillis()));
    }
  }

  public @Nullable Object result() {
    return Arguments.toCalcite(state.result());
  }
}

package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.Signature;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An aggregate's state inside Calcite's own operators, which show constants only as row values. */
public final class RowAggregation {
  private final Signature signature;
  private final long intervalUnit;
  private @Nullable Aggregation state;
  private @Nullable Object[] first = {};

  /** Starts a call whose interval, if it has one, is written in units of so many milliseconds. */
  public RowAggregation(String function, ArgumentType[] types, long intervalUnit) {
    this.intervalUnit = intervalUnit;
    this.signature = Signature.of(GeneratedCalls.aggregate(function), List.of(types));
  }

  public void add(@Nullable Object[] arguments) {
    if (state == null) {
      first = arguments;
      Arrays.stream(arguments).skip(1).forEach(this::checkInterval);
      state = signature.bind(position -> arguments[position]).start();
    }
    for (int i = 0; i < arguments.length; i++) {
      if (signature.isConstant(i) && !Objects.equals(first[i], arguments[i])) {
        throw signature.notConstant(i);
      }
    }
    int time = signature.timePosition();
    state.addRow(arguments[0], time == Signature.ABSENT ? null : arguments[time]);
  }

  /** Calcite sends a constant to a JDBC source and reads 5 minutes back as 5 milliseconds. */
  private void checkInterval(@Nullable Object argument) {
    if (argument instanceof Duration length && length.toMillis() % intervalUnit != 0) {
      throw new FunctionException(
          signature.definition().name(),
          ("Calcite gave the interval as %d ms, which is not a whole number of its unit, as"
                  + " happens on a JDBC table; open the model with jdbc:slidesql: instead")
              .formatted(length.toMillis()));
    }
  }

  public @Nullable Object result() {
    return Arguments.toCalcite(
        state == null ? signature.definition().resultOfNoRows() : state.result());
  }
}

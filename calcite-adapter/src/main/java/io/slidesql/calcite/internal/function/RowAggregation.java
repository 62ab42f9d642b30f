package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Signature;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An aggregate's state inside Calcite's own operators, which show constants only as row values. */
public final class RowAggregation {
  private final Signature signature;
  private @Nullable Aggregation state;
  private @Nullable Object[] first = {};

  public RowAggregation(String function, ArgumentType[] types) {
    this.signature = Signature.of(GeneratedCalls.aggregate(function), List.of(types));
  }

  public void add(@Nullable Object[] arguments) {
    if (state == null) {
      first = arguments;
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

  public @Nullable Object result() {
    return Arguments.toCalcite(
        state == null ? signature.definition().resultOfNoRows() : state.result());
  }
}

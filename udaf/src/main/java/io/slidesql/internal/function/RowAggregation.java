package io.slidesql.internal.function;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An aggregate's state in an engine that shows its constants only as values on each row. */
public final class RowAggregation {
  private final Signature signature;
  private @Nullable Aggregation state;
  private @Nullable Object[] first = {};

  public RowAggregation(Signature signature) {
    this.signature = signature;
  }

  /**
   * Adds a row of arguments in the form that {@link ArgumentType} gives, and may keep the array.
   */
  public void add(@Nullable Object[] arguments) {
    if (state == null) {
      first = arguments;
      state = signature.bind(position -> arguments[position]).create();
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
    return state == null ? signature.definition().resultOfNoRows() : state.result();
  }
}

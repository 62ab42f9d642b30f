package io.slidesql.calcite.internal.aggregate;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.internal.function.Accumulator;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate call, as an operator runs it.
 *
 * @param text the call as EXPLAIN shows it
 * @param time where each row's time comes from; if null, from the operator
 */
public record Measure(
    String text,
    Accumulator.Factory factory,
    @Nullable Input input,
    @Nullable Time time,
    @Nullable Filter filter) {

  /**
   * The column of values.
   *
   * @param convert gives a boxed value the form that the accumulator takes
   */
  public record Input(int column, Form form, UnaryOperator<Object> convert) {}

  /** How an accumulator takes its values. */
  public enum Form {
    DOUBLE,
    POINT,
    BOXED
  }

  /** The column of a {@code time} argument. */
  public record Time(int column, ToLongFunction<@Nullable Object> position) {}

  /**
   * The column of a FILTER clause.
   *
   * @param keepsPlace whether a row that fails it still takes its place in the window
   */
  public record Filter(int column, boolean keepsPlace) {}

  /** Returns what feeds this call's accumulators from a batch. */
  public Feed feed(Batch batch) {
    return new Feed(this, batch);
  }

  @Override
  public String toString() {
    return text;
  }
}

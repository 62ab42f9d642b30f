package io.slidesql.internal.function;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate, called as {@code F(input, constants [, last [, time]] [, options])}.
 *
 * @param constants the names of the constant numbers after the input, such as {@code k}
 * @param windowed whether it takes {@code last}, {@code time} and {@code options}
 */
public record AggregateDefinition(
    String name,
    Parameter input,
    List<String> constants,
    boolean windowed,
    List<Option> options,
    ResultType result,
    String help,
    Binder binder)
    implements FunctionDefinition {

  /** Checks the constants of one call, throwing {@link IllegalArgumentException} if wrong. */
  @FunctionalInterface
  public interface Binder {
    Accumulator.Factory bind(AggregateSettings settings);
  }

  /** Returns the answer for no rows, for engines that show the constants only with a row. */
  public @Nullable Object resultOfNoRows() {
    boolean counts = windowed && result == ResultType.BIGINT;
    return counts ? 0L : null;
  }

  @Override
  public String usage() {
    return name
        + "("
        + input.name()
        + constants.stream().map(constant -> ", " + constant).collect(Collectors.joining())
        + (windowed ? " [, last [, time]] [, options])" : ")");
  }
}

package io.slidesql.internal.function;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function that turns one value into rows; NULL gives none. */
public record TableDefinition(
    String name, Parameter parameter, List<Column> columns, String help, Body body)
    implements FunctionDefinition {

  /** A column of the rows. */
  public record Column(String name, ResultType type) {}

  /** Computes the rows, throwing {@link IllegalArgumentException} for a wrong value. */
  @FunctionalInterface
  public interface Body {
    List<@Nullable Object[]> apply(Object argument);
  }

  /** Refuses argument types that do not fit. */
  public void check(List<ArgumentType> types) {
    if (types.size() != 1) {
      throw FunctionException.wrongArgumentCount(name, usage());
    }
    parameter.check(name, types.get(0));
  }

  /** Calls the function with a checked argument in the form that {@link ArgumentType} gives. */
  public List<@Nullable Object[]> apply(@Nullable Object argument) {
    try {
      return argument == null ? List.of() : body.apply(argument);
    } catch (IllegalArgumentException e) {
      throw new FunctionException(name, e);
    }
  }

  @Override
  public String usage() {
    return name + "(" + parameter.name() + ")";
  }
}

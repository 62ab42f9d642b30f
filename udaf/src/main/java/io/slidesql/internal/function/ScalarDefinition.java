package io.slidesql.internal.function;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A function of one row, which gives NULL if any argument is NULL.
 *
 * @param required how many of the parameters a call must give
 */
public record ScalarDefinition(
    String name,
    List<Parameter> parameters,
    int required,
    ResultType result,
    String help,
    Body body)
    implements FunctionDefinition {

  /** Computes the result, throwing {@link IllegalArgumentException} for a wrong value. */
  @FunctionalInterface
  public interface Body {
    @Nullable Object apply(Object[] arguments);
  }

  /** Refuses argument types that do not fit. */
  public void check(List<ArgumentType> types) {
    if (types.size() < required || types.size() > parameters.size()) {
      throw FunctionException.wrongArgumentCount(name, usage());
    }
    for (int i = 0; i < types.size(); i++) {
      parameters.get(i).check(name, types.get(i));
    }
  }

  /** Calls the function with checked arguments in the form that {@link ArgumentType} gives. */
  public @Nullable Object apply(@Nullable Object[] arguments) {
    for (Object argument : arguments) {
      if (argument == null) {
        return null;
      }
    }
    try {
      return body.apply(arguments);
    } catch (IllegalArgumentException e) {
      throw new FunctionException(name, e);
    }
  }

  @Override
  public String usage() {
    List<String> names = parameters.stream().map(Parameter::name).toList();
    return name
        + "("
        + String.join(", ", names.subList(0, required))
        + names.stream().skip(required).map(p -> " [, " + p + "]").collect(Collectors.joining())
        + ")";
  }
}

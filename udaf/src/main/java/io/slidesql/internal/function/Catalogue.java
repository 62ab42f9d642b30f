package io.slidesql.internal.function;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every SQL function of SlideSQL. */
public final class Catalogue {
  private static final List<FunctionDefinition> FUNCTIONS =
      Stream.of(
              VarianceFunctions.all(),
              ClusterFunctions.all(),
              FrequencyFunctions.all(),
              SketchFunctions.all())
          .flatMap(List::stream)
          .toList();

  private static final Map<String, FunctionDefinition> BY_NAME =
      FUNCTIONS.stream().collect(Collectors.toMap(FunctionDefinition::name, function -> function));

  private Catalogue() {}

  /** Returns the functions, family by family. */
  public static List<FunctionDefinition> functions() {
    return FUNCTIONS;
  }

  /** Finds a function by its name, in any case. */
  public static Optional<FunctionDefinition> find(String name) {
    return Optional.ofNullable(BY_NAME.get(name.toUpperCase(Locale.ROOT)));
  }

  /** Returns the aggregate that has exactly this name. */
  public static AggregateDefinition aggregate(String name) {
    return (AggregateDefinition) get(name);
  }

  /** Returns the scalar function that has exactly this name. */
  public static ScalarDefinition scalar(String name) {
    return (ScalarDefinition) get(name);
  }

  /** Returns the table function that has exactly this name. */
  public static TableDefinition table(String name) {
    return (TableDefinition) get(name);
  }

  private static FunctionDefinition get(String name) {
    return Objects.requireNonNull(BY_NAME.get(name), name);
  }
}

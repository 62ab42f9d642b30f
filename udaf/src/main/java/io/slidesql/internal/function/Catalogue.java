package io.slidesql.internal.function;

import java.util.List;
import java.util.Optional;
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

  private Catalogue() {}

  /** Returns the functions, family by family. */
  public static List<FunctionDefinition> functions() {
    return FUNCTIONS;
  }

  /** Finds a function by its name, in any case. */
  public static Optional<FunctionDefinition> find(String name) {
    return FUNCTIONS.stream().filter(f -> f.name().equalsIgnoreCase(name)).findFirst();
  }
}

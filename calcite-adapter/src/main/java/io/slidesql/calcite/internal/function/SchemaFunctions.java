package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import io.slidesql.internal.function.ScalarDefinition;
import io.slidesql.internal.function.TableDefinition;
import org.apache.calcite.schema.SchemaPlus;

/** Installs the catalogue in a schema of stock Calcite. */
public final class SchemaFunctions {
  private static final int WINDOW_ARGUMENTS = 3;

  private SchemaFunctions() {}

  /** Adds an overload of every function for each number of arguments that it takes. */
  public static void addTo(SchemaPlus schema) {
    for (FunctionDefinition function : Catalogue.functions()) {
      if (function instanceof AggregateDefinition aggregate) {
        int own = 1 + aggregate.constants().size();
        int most = own + (aggregate.windowed() ? WINDOW_ARGUMENTS : 0);
        for (int arity = own; arity <= most; arity++) {
          schema.add(function.name(), new CatalogueAggregate(aggregate, arity, false, schema));
        }
      } else if (function instanceof ScalarDefinition scalar) {
        for (int arity = scalar.required(); arity <= scalar.parameters().size(); arity++) {
          schema.add(function.name(), new CatalogueScalar(scalar, arity));
        }
      } else {
        schema.add(function.name(), new CatalogueTable((TableDefinition) function));
      }
    }
  }
}

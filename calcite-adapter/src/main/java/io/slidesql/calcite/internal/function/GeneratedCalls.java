package io.slidesql.calcite.internal.function;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.ScalarDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** What the Java code that Calcite generates calls, and the means to generate those calls. */
public final class GeneratedCalls {
  private static final Map<String, FunctionDefinition> FOUND = new ConcurrentHashMap<>();

  private GeneratedCalls() {}

  public static @Nullable Object scalar(String name, @Nullable Object[] arguments) {
    return Arguments.toCalcite(((ScalarDefinition) find(name)).apply(arguments));
  }

  @SuppressWarnings("DoNotCallSuggester") // generated code calls it
  public static Object refuse(String message) {
    throw new QueryException(message);
  }

  /**
   * Returns the code, or code that fails if the check does. Stock Calcite would bury an error
   * raised while it generates code.
   */
  static Expression checked(Runnable check, Expression code) {
    try {
      check.run();
      return code;
    } catch (FunctionException e) {
      return Expressions.convert_(
          Expressions.call(GeneratedCalls.class, "refuse", Expressions.constant(e.getMessage())),
          code.getType());
    }
  }

  static AggregateDefinition aggregate(String name) {
    return (AggregateDefinition) find(name);
  }

  private static FunctionDefinition find(String name) {
    FunctionDefinition found = FOUND.get(name);
    if (found == null) {
      found = Catalogue.find(name).or(() -> StandardAggregates.find(name)).orElseThrow();
      FOUND.put(name, found);
    }
    return found;
  }

  /** Returns code for an array of the arguments in the catalogue's form. */
  static Expression arguments(List<? extends RelDataType> types, List<Expression> values) {
    List<Expression> converted = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      converted.add(
          Expressions.call(
              Arguments.class,
              "toCatalogueOrNull",
              Expressions.constant(types.get(i).getSqlTypeName(), SqlTypeName.class),
              Expressions.convert_(Expressions.box(values.get(i)), Object.class)));
    }
    return Expressions.newArrayInit(Object.class, converted);
  }
}

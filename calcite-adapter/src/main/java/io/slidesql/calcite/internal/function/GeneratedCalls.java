package io.slidesql.calcite.internal.function;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** What the Java code that Calcite generates calls, and the means to generate those calls. */
public final class GeneratedCalls {
  private GeneratedCalls() {}

  public static @Nullable Object scalar(String name, @Nullable Object[] arguments) {
    return Arguments.toCalcite(Catalogue.scalar(name).apply(arguments));
  }

  public static Enumerable<@Nullable Object[]> rows(String name, @Nullable Object[] arguments) {
    return Linq4j.asEnumerable(Catalogue.table(name).apply(arguments[0]));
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

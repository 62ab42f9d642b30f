package io.slidesql.h2.internal;

import static java.util.stream.Collectors.joining;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionDefinition;
import io.slidesql.internal.function.ScalarDefinition;
import io.slidesql.internal.function.TableDefinition;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;

/**
 * H2 knows an aggregate only by a class of its own, and any other function by a method. Databases
 * store those names, so the way that they follow from the SQL names never changes.
 */
final class BindingText {
  private BindingText() {}

  static String script() {
    return "-- Installs SlideSQL's functions in the current schema. Running it again adds only what is missing.\n"
        + each(FunctionDefinition.class, BindingText::statement);
  }

  static String aggregates() {
    return """
        package io.slidesql.h2;

        public final class Aggregates {
          private Aggregates() {}
        %s}
        """
        .formatted(each(AggregateDefinition.class, BindingText::aggregate));
  }

  static String functions() {
    return """
        package io.slidesql.h2;

        import io.slidesql.internal.function.Catalogue;
        import io.slidesql.internal.function.ScalarDefinition;
        import java.sql.Connection;
        import java.sql.ResultSet;
        import java.sql.SQLException;
        import org.h2.value.Value;

        public final class Functions {
          private Functions() {}
        %s%s}
        """
        .formatted(
            each(ScalarDefinition.class, BindingText::scalar),
            each(TableDefinition.class, BindingText::table));
  }

  private static String statement(FunctionDefinition function) {
    return function instanceof AggregateDefinition
        ? "CREATE AGGREGATE IF NOT EXISTS %s FOR 'io.slidesql.h2.Aggregates$%s';\n"
            .formatted(function.name(), className(function))
        : "CREATE ALIAS IF NOT EXISTS %s DETERMINISTIC FOR 'io.slidesql.h2.Functions.%s';\n"
            .formatted(function.name(), methodName(function));
  }

  private static String aggregate(AggregateDefinition function) {
    return """

          public static final class %2$s extends CatalogueAggregate {
            public %2$s() {
              super("%1$s");
            }
          }
        """
        .formatted(function.name(), className(function));
  }

  private static String scalar(ScalarDefinition function) {
    String type =
        switch (function.result()) {
          case INTEGER -> "Integer";
          case BIGINT -> "Long";
          case DOUBLE -> "Double";
          case JSON -> "String";
          case VARBINARY -> "byte[]";
        };
    return """

          private static final ScalarDefinition %1$s = Catalogue.scalar("%1$s");

          public static %3$s %2$s(Value... arguments) throws SQLException {
            return (%3$s) CatalogueCalls.scalar(%1$s, arguments);
          }
        """
        .formatted(function.name(), methodName(function), type);
  }

  private static String table(TableDefinition function) {
    return """

          public static ResultSet %2$s(Connection connection, Value argument) throws SQLException {
            return CatalogueCalls.table(Catalogue.table("%1$s"), connection, argument);
          }
        """
        .formatted(function.name(), methodName(function));
  }

  private static <F extends FunctionDefinition> String each(
      Class<F> sort, Function<F, String> text) {
    return Catalogue.functions().stream()
        .filter(sort::isInstance)
        .map(sort::cast)
        .map(text)
        .collect(joining());
  }

  private static String className(FunctionDefinition function) {
    return Arrays.stream(function.name().split("_", -1))
        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
        .collect(joining());
  }

  private static String methodName(FunctionDefinition function) {
    String name = className(function);
    return Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }
}

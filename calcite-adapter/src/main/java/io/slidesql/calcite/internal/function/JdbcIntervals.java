package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.FunctionException;
import java.time.Duration;
import java.util.List;
import org.apache.calcite.adapter.jdbc.JdbcBaseSchema;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Stock Calcite sends an aggregate's constants to a JDBC source, and reads 5 minutes back as 5
 * milliseconds. A function is not told where its rows come from, so these checks refuse the
 * intervals that may have been misread.
 */
final class JdbcIntervals {
  /** The unit under which every interval passes {@link #checkValue}. */
  static final long ANY_UNIT = 1;

  private static final String ADVICE = "; open the model with jdbc:slidesql: instead";

  private JdbcIntervals() {}

  /** Returns the milliseconds in the least unit that a call's interval is written in. */
  static long unit(List<? extends RelDataType> types) {
    return types.stream()
        .filter(type -> Arguments.typeOf(type) == ArgumentType.INTERVAL)
        .mapToLong(type -> type.getSqlTypeName().getEndUnit().multiplier.longValue())
        .findFirst()
        .orElse(ANY_UNIT);
  }

  static void checkValue(String function, Duration interval, long unit) {
    if (interval.toMillis() % unit != 0) {
      throw new FunctionException(
          function,
          "Calcite gave the interval as "
              + interval.toMillis()
              + " ms, which is not a whole number of its unit, as happens on a JDBC table"
              + ADVICE);
    }
  }

  /** Refuses seconds if there is a JDBC source, since 1,000 of them come back as a sound 1. */
  static void checkTypes(String function, List<? extends RelDataType> types, SchemaPlus schema) {
    if (types.stream()
            .skip(1)
            .anyMatch(type -> type.getSqlTypeName() == SqlTypeName.INTERVAL_SECOND)
        && holdsJdbc(CalciteSchema.from(schema).root())) {
      throw new FunctionException(
          function,
          "Calcite may misread an interval of seconds in a model with a JDBC schema" + ADVICE);
    }
  }

  private static boolean holdsJdbc(CalciteSchema schema) {
    return schema.schema instanceof JdbcBaseSchema
        || schema.getSubSchemaMap().values().stream().anyMatch(JdbcIntervals::holdsJdbc);
  }
}

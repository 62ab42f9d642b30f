package io.slidesql.calcite.internal.expression;

import java.math.BigDecimal;
import java.util.Map;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Reads the common literals without compiling any code. */
final class Literals {
  private static final Map<SqlTypeName, Class<?>> INTERNAL_CLASSES =
      Map.of(
          SqlTypeName.BOOLEAN, Boolean.class,
          SqlTypeName.INTEGER, Integer.class,
          SqlTypeName.BIGINT, Long.class,
          SqlTypeName.DOUBLE, Double.class,
          SqlTypeName.DECIMAL, BigDecimal.class,
          SqlTypeName.CHAR, String.class,
          SqlTypeName.VARCHAR, String.class,
          SqlTypeName.DATE, Integer.class,
          SqlTypeName.TIMESTAMP, Long.class);

  private Literals() {}

  static boolean isSimple(RexLiteral literal) {
    return literal.isNull()
        || SqlTypeUtil.isInterval(literal.getType())
        || INTERNAL_CLASSES.containsKey(literal.getType().getSqlTypeName());
  }

  static @Nullable Object valueOf(RexLiteral literal) {
    SqlTypeName type = literal.getType().getSqlTypeName();
    Class<?> interval = type.isYearMonth() ? Integer.class : Long.class;
    return literal.getValueAs(INTERNAL_CLASSES.getOrDefault(type, interval));
  }
}

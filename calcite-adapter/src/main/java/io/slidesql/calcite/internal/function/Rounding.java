package io.slidesql.calcite.internal.function;

import java.util.Objects;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.schema.impl.ScalarFunctionImpl;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.jspecify.annotations.Nullable;

/** ROUND and TRUNCATE of doubles. Calcite's own fail on NaN and the infinities. */
public final class Rounding {
  public static final SqlOperator ROUND = operator("round");
  public static final SqlOperator TRUNCATE = operator("truncate");

  private Rounding() {}

  /** Called by generated code. */
  public static @Nullable Double round(@Nullable Double value, @Nullable Integer digits) {
    if (value == null || digits == null) {
      return null;
    }
    return Double.isFinite(value) ? SqlFunctions.sround(value, digits) : value;
  }

  /** Called by generated code. */
  public static @Nullable Double truncate(@Nullable Double value, @Nullable Integer digits) {
    if (value == null || digits == null) {
      return null;
    }
    return Double.isFinite(value) ? SqlFunctions.struncate(value, digits) : value;
  }

  private static SqlOperator operator(String method) {
    return new SqlUserDefinedFunction(
        new SqlIdentifier(method, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.DOUBLE_FORCE_NULLABLE,
        InferTypes.FIRST_KNOWN,
        null,
        Objects.requireNonNull(ScalarFunctionImpl.create(Rounding.class, method)));
  }
}

package io.slidesql.calcite.internal.function;

import java.util.Objects;
import org.apache.calcite.avatica.util.DateTimeUtils;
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

/**
 * Stand-ins for Calcite's ROUND and TRUNCATE of doubles, which fail on NaN and the infinities, and
 * for its cast of a timestamp to text, which drops the milliseconds.
 */
public final class RepairedFunctions {
  public static final SqlOperator ROUND = operator("round");
  public static final SqlOperator TRUNCATE = operator("truncate");
  public static final SqlOperator TIMESTAMP_TEXT = operator("timestampText");

  private RepairedFunctions() {}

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

  /** Gives no fraction that is all zeros. Generated code calls it too. */
  public static @Nullable String timestampText(@Nullable Long millis) {
    return millis == null
        ? null
        : DateTimeUtils.unixTimestampToString(millis, millis % 1000 == 0 ? 0 : 3);
  }

  // Calls are always made with their type, so the inferences are never used.
  private static SqlOperator operator(String method) {
    return new SqlUserDefinedFunction(
        new SqlIdentifier(method, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.DOUBLE_FORCE_NULLABLE,
        InferTypes.FIRST_KNOWN,
        null,
        Objects.requireNonNull(ScalarFunctionImpl.create(RepairedFunctions.class, method)));
  }
}

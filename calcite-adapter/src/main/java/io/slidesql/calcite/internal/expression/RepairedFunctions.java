package io.slidesql.calcite.internal.expression;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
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
 * Stand-ins for functions of Calcite, which generated code calls. Its ROUND and TRUNCATE fail on
 * NaN and the infinities. Its casts to text drop milliseconds and give {@code 0E0} and {@code .5}.
 * Its RAND gives one value wherever it is written in a row.
 */
public final class RepairedFunctions {
  public static final SqlOperator ROUND = operator("round");
  public static final SqlOperator TRUNCATE = operator("truncate");
  public static final SqlOperator TIMESTAMP_TEXT = operator("timestampText");
  public static final SqlOperator DOUBLE_TEXT = operator("doubleText");
  public static final SqlOperator DECIMAL_TEXT = operator("decimalText");
  public static final SqlOperator RAND = operator("rand");

  private RepairedFunctions() {}

  public static @Nullable Double round(@Nullable Double value, @Nullable Integer digits) {
    if (value == null || digits == null) {
      return null;
    }
    return Double.isFinite(value) ? SqlFunctions.sround(value, digits) : value;
  }

  public static @Nullable Double truncate(@Nullable Double value, @Nullable Integer digits) {
    if (value == null || digits == null) {
      return null;
    }
    return Double.isFinite(value) ? SqlFunctions.struncate(value, digits) : value;
  }

  /** Gives no fraction that is all zeros. */
  public static @Nullable String timestampText(@Nullable Long millis) {
    return millis == null
        ? null
        : DateTimeUtils.unixTimestampToString(millis, millis % 1000 == 0 ? 0 : 3);
  }

  public static @Nullable String doubleText(@Nullable Double value) {
    return value == null ? null : value.toString();
  }

  public static @Nullable String decimalText(@Nullable BigDecimal value) {
    return value == null ? null : value.toPlainString();
  }

  /** Takes the call's place in the text, as calls that look alike are computed only once. */
  public static double rand(String place) {
    return ThreadLocalRandom.current().nextDouble();
  }

  // Calls are always made with their type, so the inferences are never used.
  private static SqlOperator operator(String method) {
    return new SqlUserDefinedFunction(
        new SqlIdentifier(method.toUpperCase(Locale.ROOT), SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        ReturnTypes.DOUBLE_FORCE_NULLABLE,
        InferTypes.FIRST_KNOWN,
        null,
        Objects.requireNonNull(ScalarFunctionImpl.create(RepairedFunctions.class, method))) {
      @Override
      public boolean isDynamicFunction() {
        return method.equals("rand");
      }
    };
  }
}

package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.ResultType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Translates types and values between Calcite and the catalogue. */
public final class Arguments {
  private Arguments() {}

  static List<ArgumentType> typesOf(List<? extends RelDataType> types) {
    return types.stream().map(Arguments::typeOf).toList();
  }

  static ArgumentType typeOf(RelDataType type) {
    RelDataType element = type.getComponentType();
    if (element != null) {
      return SqlTypeUtil.isNumeric(element) || SqlTypeUtil.isNull(element)
          ? ArgumentType.NUMBER_ARRAY
          : ArgumentType.OTHER_ARRAY;
    }
    if (type.isStruct() || SqlTypeUtil.isMap(type)) {
      return ArgumentType.COMPOSITE;
    }
    SqlTypeName name = type.getSqlTypeName();
    if (name == SqlTypeName.NULL || name == SqlTypeName.UNKNOWN) {
      return ArgumentType.UNKNOWN;
    }
    if (name.getFamily() == null) {
      return ArgumentType.OTHER;
    }
    return switch (name.getFamily()) {
      case NUMERIC -> ArgumentType.NUMBER;
      case CHARACTER -> ArgumentType.TEXT;
      case DATE, TIME, TIMESTAMP -> ArgumentType.TIME;
      case INTERVAL_DAY_TIME -> ArgumentType.INTERVAL;
      case INTERVAL_YEAR_MONTH -> ArgumentType.MONTH_INTERVAL;
      case BOOLEAN -> ArgumentType.BOOLEAN;
      case BINARY -> ArgumentType.BYTES;
      default -> ArgumentType.OTHER;
    };
  }

  static RelDataType sqlType(ResultType type, RelDataTypeFactory factory) {
    SqlTypeName name =
        switch (type) {
          case INTEGER -> SqlTypeName.INTEGER;
          case BIGINT -> SqlTypeName.BIGINT;
          case DOUBLE -> SqlTypeName.DOUBLE;
          case JSON -> SqlTypeName.VARCHAR;
          case VARBINARY -> SqlTypeName.VARBINARY;
        };
    return factory.createTypeWithNullability(factory.createSqlType(name), true);
  }

  public static @Nullable Object toCatalogueOrNull(SqlTypeName type, @Nullable Object value) {
    return value == null ? null : toCatalogue(type, value);
  }

  /** Gives a value in Calcite's internal form the form that {@link ArgumentType} describes. */
  public static Object toCatalogue(SqlTypeName type, Object value) {
    if (value instanceof List<?> list) {
      double[] point = new double[list.size()];
      for (int i = 0; i < point.length; i++) {
        point[i] = list.get(i) instanceof Number number ? number.doubleValue() : Double.NaN;
      }
      return point;
    }
    if (type.getFamily() == null) {
      return value.toString();
    }
    return switch (type.getFamily()) {
      case NUMERIC, CHARACTER, BOOLEAN -> value;
      case DATE -> TimeUnit.DAYS.toMicros(((Number) value).longValue());
      case TIME, TIMESTAMP -> TimeUnit.MILLISECONDS.toMicros(((Number) value).longValue());
      case INTERVAL_DAY_TIME -> Duration.ofMillis(((Number) value).longValue());
      case BINARY -> ((ByteString) value).getBytes();
      default -> value.toString();
    };
  }

  /** Gives an accumulator's or a function's result Calcite's internal form. */
  public static @Nullable Object toCalcite(@Nullable Object result) {
    return result instanceof byte[] bytes ? new ByteString(bytes) : result;
  }
}

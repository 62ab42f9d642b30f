package io.slidesql.flink.internal.function;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.ResultType;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.data.ArrayData;
import org.apache.flink.table.data.DecimalData;
import org.apache.flink.table.data.TimestampData;
import org.apache.flink.table.types.DataType;
import org.apache.flink.table.types.logical.ArrayType;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.table.types.logical.LogicalTypeFamily;
import org.apache.flink.table.types.logical.LogicalTypeRoot;
import org.jspecify.annotations.Nullable;

/** Turns Flink's types and values into the catalogue's. */
final class FlinkValues {
  private FlinkValues() {}

  static List<ArgumentType> typesOf(List<LogicalType> types) {
    return types.stream().map(FlinkValues::typeOf).toList();
  }

  static ArgumentType typeOf(LogicalType type) {
    if (type.is(LogicalTypeFamily.NUMERIC)) {
      return ArgumentType.NUMBER;
    } else if (type instanceof ArrayType array) {
      return array.getElementType().is(LogicalTypeFamily.NUMERIC)
          ? ArgumentType.NUMBER_ARRAY
          : ArgumentType.OTHER_ARRAY;
    } else if (type.is(LogicalTypeFamily.DATETIME)) {
      return ArgumentType.TIME;
    }
    return switch (type.getTypeRoot()) {
      case CHAR, VARCHAR -> ArgumentType.TEXT;
      case BINARY, VARBINARY -> ArgumentType.BYTES;
      case BOOLEAN -> ArgumentType.BOOLEAN;
      case INTERVAL_DAY_TIME -> ArgumentType.INTERVAL;
      case INTERVAL_YEAR_MONTH -> ArgumentType.MONTH_INTERVAL;
      case NULL -> ArgumentType.UNKNOWN;
      default -> ArgumentType.COMPOSITE;
    };
  }

  static DataType of(ResultType result) {
    return switch (result) {
      case INTEGER -> DataTypes.INT();
      case BIGINT -> DataTypes.BIGINT();
      case DOUBLE -> DataTypes.DOUBLE();
      case JSON -> DataTypes.STRING();
      case VARBINARY -> DataTypes.BYTES();
    };
  }

  /** Returns a value of Flink's internal form in the form that {@link ArgumentType} gives. */
  static @Nullable Object convert(@Nullable Object value, LogicalType type) {
    if (value == null) {
      return null;
    }
    return switch (type.getTypeRoot()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, FLOAT, DOUBLE, BOOLEAN, BINARY, VARBINARY -> value;
      case DECIMAL -> ((DecimalData) value).toBigDecimal();
      case ARRAY -> coordinates((ArrayData) value, ((ArrayType) type).getElementType());
      case DATE -> TimeUnit.DAYS.toMicros((Integer) value);
      case TIME_WITHOUT_TIME_ZONE -> TimeUnit.MILLISECONDS.toMicros((Integer) value);
      case TIMESTAMP_WITHOUT_TIME_ZONE, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          micros((TimestampData) value);
      case INTERVAL_DAY_TIME -> Duration.ofMillis((Long) value);
      default -> value.toString();
    };
  }

  private static long micros(TimestampData time) {
    long millis = time.getMillisecond();
    if (Math.abs(millis) >= TimeUnit.MICROSECONDS.toMillis(Long.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "a time must be within 292,000 years of 1970, but is " + time.toInstant());
    }
    return TimeUnit.MILLISECONDS.toMicros(millis)
        + TimeUnit.NANOSECONDS.toMicros(time.getNanoOfMillisecond());
  }

  private static double[] coordinates(ArrayData array, LogicalType element) {
    double[] point = new double[array.size()];
    if (element.is(LogicalTypeRoot.DOUBLE)) {
      for (int i = 0; i < point.length; i++) {
        point[i] = array.isNullAt(i) ? Double.NaN : array.getDouble(i);
      }
      return point;
    }
    ArrayData.ElementGetter getter = ArrayData.createElementGetter(element.copy(true));
    for (int i = 0; i < point.length; i++) {
      Object value = convert(getter.getElementOrNull(array, i), element);
      point[i] = value instanceof Number number ? number.doubleValue() : Double.NaN;
    }
    return point;
  }
}

package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.source.Field;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystemImpl;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Where SlideSQL's types differ from Calcite's defaults, so that values are not cut in silence. */
public final class SqlTypes extends RelDataTypeSystemImpl {
  public static final int DECIMAL_DIGITS = 38;

  private static final SqlTypes INSTANCE = new SqlTypes();
  private static final int INTERVAL_DIGITS = 9;

  private SqlTypes() {}

  /** Returns a new factory; one is not safe for several threads. */
  public static JavaTypeFactory newFactory() {
    return new JavaTypeFactoryImpl(INSTANCE) {
      @Override
      public Charset getDefaultCharset() {
        return StandardCharsets.UTF_8;
      }
    };
  }

  @Override
  public int getMaxPrecision(SqlTypeName type) {
    return type == SqlTypeName.DECIMAL ? DECIMAL_DIGITS : super.getMaxPrecision(type);
  }

  @Override
  public int getMaxScale(SqlTypeName type) {
    return type == SqlTypeName.DECIMAL ? DECIMAL_DIGITS : super.getMaxScale(type);
  }

  @Override
  public int getDefaultPrecision(SqlTypeName type) {
    if (SqlTypeName.INTERVAL_TYPES.contains(type)) {
      return INTERVAL_DIGITS;
    }
    return type == SqlTypeName.TIMESTAMP
        ? Field.MILLISECOND_DIGITS
        : super.getDefaultPrecision(type);
  }

  @Override
  public boolean shouldConvertRaggedUnionTypesToVarying() {
    return true;
  }

  @Override
  public RelDataType deriveSumType(RelDataTypeFactory factory, RelDataType argument) {
    if (!SqlTypeUtil.isNumeric(argument)) {
      return argument;
    }
    RelDataType sum =
        SqlTypeUtil.isDecimal(argument)
            ? factory.createSqlType(SqlTypeName.DECIMAL, DECIMAL_DIGITS, argument.getScale())
            : factory.createSqlType(
                SqlTypeUtil.isExactNumeric(argument) ? SqlTypeName.BIGINT : SqlTypeName.DOUBLE);
    return factory.createTypeWithNullability(sum, argument.isNullable());
  }

  /** As in DuckDB, 7 / 2 is 3.5, so a column divides alike whether or not it has fractions. */
  @Override
  public @Nullable RelDataType deriveDecimalDivideType(
      RelDataTypeFactory factory, RelDataType dividend, RelDataType divisor) {
    return SqlTypeUtil.isNumeric(dividend) && SqlTypeUtil.isNumeric(divisor)
        ? factory.createTypeWithNullability(
            factory.createSqlType(SqlTypeName.DOUBLE),
            dividend.isNullable() || divisor.isNullable())
        : null;
  }
}

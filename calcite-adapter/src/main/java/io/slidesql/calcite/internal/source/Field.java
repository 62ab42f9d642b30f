package io.slidesql.calcite.internal.source;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;

/** A source's column. Every column may hold NULL, and an ARRAY holds DOUBLEs. */
public record Field(String name, SqlTypeName type, int precision, int scale) {
  public static final int MILLISECOND_DIGITS = 3;
  private static final int USUAL_DIGITS = 18;
  private static final int USUAL_SCALE = 3;

  public Field(String name, SqlTypeName type) {
    this(name, type, RelDataType.PRECISION_NOT_SPECIFIED, RelDataType.SCALE_NOT_SPECIFIED);
  }

  /** Returns a column with the digits that its type has unless others are declared. */
  public static Field usual(String name, SqlTypeName type) {
    return switch (type) {
      case DECIMAL -> new Field(name, type, USUAL_DIGITS, USUAL_SCALE);
      case TIME -> new Field(name, type, MILLISECOND_DIGITS, RelDataType.SCALE_NOT_SPECIFIED);
      default -> new Field(name, type);
    };
  }

  public RelDataType sqlType(RelDataTypeFactory factory) {
    return factory.createTypeWithNullability(notNullType(factory), true);
  }

  private RelDataType notNullType(RelDataTypeFactory factory) {
    if (type == SqlTypeName.ARRAY) {
      return factory.createArrayType(new Field(name, SqlTypeName.DOUBLE).sqlType(factory), -1);
    }
    if (precision < 0 || !type.allowsPrec()) {
      return factory.createSqlType(type);
    }
    return type.allowsScale() && scale >= 0
        ? factory.createSqlType(type, precision, scale)
        : factory.createSqlType(type, precision);
  }
}

package io.slidesql.calcite.internal.source;

import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;

/** A source's column. Every column may hold NULL, and an ARRAY holds DOUBLEs. */
public record Field(String name, SqlTypeName type, int precision, int scale) {
  public Field(String name, SqlTypeName type) {
    this(name, type, RelDataType.PRECISION_NOT_SPECIFIED, RelDataType.SCALE_NOT_SPECIFIED);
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

package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.Arrays;
import org.apache.calcite.sql.type.SqlTypeName;

/** A way to read a column. In lower case, these are the names that the option types takes. */
public enum CellType {
  VARCHAR(SqlTypeName.VARCHAR),
  DOUBLE(SqlTypeName.DOUBLE),
  BIGINT(SqlTypeName.BIGINT),
  INTEGER(SqlTypeName.INTEGER),
  SMALLINT(SqlTypeName.SMALLINT),
  TINYINT(SqlTypeName.TINYINT),
  DECIMAL(SqlTypeName.DECIMAL),
  REAL(SqlTypeName.REAL),
  BOOLEAN(SqlTypeName.BOOLEAN),
  DATE(SqlTypeName.DATE),
  TIME(SqlTypeName.TIME),
  TIMESTAMP(SqlTypeName.TIMESTAMP),
  /** Numbers in square brackets: a point. */
  ARRAY(SqlTypeName.ARRAY),
  EPOCH_S(SqlTypeName.TIMESTAMP),
  EPOCH_MS(SqlTypeName.TIMESTAMP),
  EPOCH_US(SqlTypeName.TIMESTAMP),
  EPOCH_NS(SqlTypeName.TIMESTAMP),
  /** A spreadsheet's serial number: days since 30 December 1899. */
  EXCEL_DATE(SqlTypeName.TIMESTAMP);

  private final SqlTypeName sqlType;

  CellType(SqlTypeName sqlType) {
    this.sqlType = sqlType;
  }

  /** Returns the usual way to read a declared column. */
  public static CellType of(Field declared) {
    return Arrays.stream(values())
        .filter(type -> type.sqlType == declared.type())
        .findFirst()
        .orElseThrow(
            () ->
                new QueryException(
                    "The column %s is %s, which cannot be read from text. Declare it VARCHAR."
                        .formatted(declared.name(), declared.type())));
  }

  /** Returns a column that is read in this way. */
  public Field field(String name) {
    return Field.usual(name, sqlType);
  }
}

package io.slidesql.calcite.internal.file.cell;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.batch.ObjectColumn;
import io.slidesql.calcite.internal.source.QueryException;
import org.apache.calcite.sql.type.SqlTypeName;

/** A way to read a column. In lower case, these are the names that the option types takes. */
public enum CellType {
  VARCHAR(SqlTypeName.VARCHAR),
  DOUBLE(SqlTypeName.DOUBLE),
  BIGINT(SqlTypeName.BIGINT),
  INTEGER(SqlTypeName.INTEGER),
  BOOLEAN(SqlTypeName.BOOLEAN),
  DATE(SqlTypeName.DATE),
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

  /** Returns the usual way to read a declared SQL type. */
  public static CellType of(SqlTypeName declared) {
    return switch (declared) {
      case CHAR, VARCHAR -> VARCHAR;
      case FLOAT, DOUBLE -> DOUBLE;
      case BIGINT, INTEGER, BOOLEAN, DATE, TIMESTAMP, ARRAY -> valueOf(declared.name());
      default ->
          throw new QueryException(
              "A column of type "
                  + declared
                  + " cannot be read from text. Use VARCHAR, DOUBLE, BIGINT, INTEGER, BOOLEAN,"
                  + " DATE, TIMESTAMP or DOUBLE ARRAY.");
    };
  }

  public SqlTypeName sqlType() {
    return sqlType;
  }

  public Column newColumn(int capacity) {
    return switch (sqlType) {
      case DOUBLE -> new DoubleColumn(capacity);
      case BIGINT, TIMESTAMP -> new LongColumn(capacity);
      default -> new ObjectColumn(capacity);
    };
  }
}

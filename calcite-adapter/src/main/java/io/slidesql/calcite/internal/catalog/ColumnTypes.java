package io.slidesql.calcite.internal.catalog;

import io.slidesql.calcite.internal.parse.Statement;
import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The types that a column may be declared with. */
final class ColumnTypes {
  private static final Map<String, SqlTypeName> ALIASES =
      Map.of(
          "TEXT", SqlTypeName.VARCHAR,
          "STRING", SqlTypeName.VARCHAR,
          "DATETIME", SqlTypeName.TIMESTAMP,
          "BLOB", SqlTypeName.VARBINARY);

  private ColumnTypes() {}

  static List<Field> fields(List<Statement.ColumnDefinition> columns) {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<Field> fields = new ArrayList<>();
    for (Statement.ColumnDefinition column : columns) {
      if (!names.add(column.name())) {
        throw new QueryException("the column " + column.name() + " is declared twice");
      }
      Field field = field(column.name(), column.type().getTypeNameSpec());
      if (field == null) {
        throw new QueryException(
            ("the column %s has a type that cannot be used; use BOOLEAN, TINYINT, SMALLINT,"
                    + " INTEGER, BIGINT, DECIMAL of up to 38 digits, REAL, DOUBLE, VARCHAR,"
                    + " VARBINARY, DATE, TIME, TIMESTAMP or DOUBLE ARRAY")
                .formatted(column.name()));
      }
      fields.add(field);
    }
    return fields;
  }

  private static @Nullable Field field(String name, SqlTypeNameSpec spec) {
    String typeName = spec.getTypeName().toString().toUpperCase(Locale.ROOT);
    if (spec instanceof SqlCollectionTypeNameSpec array) {
      Field element = field(name, array.getElementTypeName());
      return typeName.equals("ARRAY") && element != null && element.type() == SqlTypeName.DOUBLE
          ? new Field(name, SqlTypeName.ARRAY)
          : null;
    }
    if (!(spec instanceof SqlBasicTypeNameSpec basic)) {
      SqlTypeName alias = ALIASES.get(typeName);
      return alias == null ? null : new Field(name, alias);
    }
    SqlTypeName type = SqlTypeName.valueOf(typeName);
    return switch (type) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, REAL, DOUBLE, DATE, TIMESTAMP ->
          new Field(name, type);
      case FLOAT -> new Field(name, SqlTypeName.DOUBLE);
      case TIME -> Field.usual(name, type);
      case CHAR, VARCHAR -> sized(name, SqlTypeName.VARCHAR, basic.getPrecision());
      case BINARY, VARBINARY -> sized(name, SqlTypeName.VARBINARY, basic.getPrecision());
      case DECIMAL -> decimal(name, basic.getPrecision(), Math.max(0, basic.getScale()));
      default -> null;
    };
  }

  private static Field sized(String name, SqlTypeName type, int precision) {
    return new Field(name, type, precision, RelDataType.SCALE_NOT_SPECIFIED);
  }

  private static @Nullable Field decimal(String name, int precision, int scale) {
    if (precision < 0) {
      return Field.usual(name, SqlTypeName.DECIMAL);
    }
    return precision == 0 || precision > SqlTypes.DECIMAL_DIGITS || scale > precision
        ? null
        : new Field(name, SqlTypeName.DECIMAL, precision, scale);
  }
}

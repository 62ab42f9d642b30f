package io.slidesql.calcite.internal.metadata;

import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.plan.SqlTypes;
import java.sql.DatabaseMetaData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.ColumnMetaData;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Describes statements and columns to JDBC. */
public final class JdbcTypes {
  private static final int USUAL_WIDTH = 32;

  private JdbcTypes() {}

  public static Meta.Signature signature(String sql, Prepared prepared) {
    List<AvaticaParameter> parameters = new ArrayList<>();
    for (RelDataType type : prepared.parameterTypes()) {
      ColumnMetaData.AvaticaType described = describe(type);
      parameters.add(
          new AvaticaParameter(
              SqlTypeUtil.isNumeric(type),
              precision(type),
              scale(type),
              described.id,
              described.name,
              described.columnClassName(),
              "?" + parameters.size()));
    }
    List<ColumnMetaData> columns = new ArrayList<>();
    if (prepared instanceof Prepared.Query query) {
      for (RelDataTypeField field : query.plan().rowType().getFieldList()) {
        columns.add(column(field, query.plan().origins().get(field.getIndex())));
      }
    }
    Meta.StatementType kind =
        prepared instanceof Prepared.Query ? Meta.StatementType.SELECT : Meta.StatementType.IS_DML;
    return new Meta.Signature(columns, sql, parameters, Map.of(), Meta.CursorFactory.ARRAY, kind);
  }

  private static ColumnMetaData column(RelDataTypeField field, @Nullable List<String> origin) {
    RelDataType type = field.getType();
    ColumnMetaData.AvaticaType described = describe(type);
    return new ColumnMetaData(
        field.getIndex(),
        false,
        SqlTypeUtil.isCharacter(type),
        true,
        false,
        type.isNullable() ? DatabaseMetaData.columnNullable : DatabaseMetaData.columnNoNulls,
        SqlTypeUtil.isNumeric(type),
        displaySize(type),
        field.getName(),
        field.getName(),
        fromEnd(origin, 3),
        // Avatica prints as many digits of a second as this says.
        SqlTypeUtil.isDatetime(type) ? scale(type) : precision(type),
        scale(type),
        fromEnd(origin, 2),
        "",
        described,
        true,
        false,
        false,
        described.columnClassName());
  }

  /** Returns the most digits, characters or bytes of a value, or 0 if that does not apply. */
  static int precision(RelDataType type) {
    int fraction = scale(type) == 0 ? 0 : 1 + scale(type);
    return switch (type.getSqlTypeName()) {
      case DATE -> "yyyy-mm-dd".length();
      case TIME -> "hh:mm:ss".length() + fraction;
      case TIMESTAMP -> "yyyy-mm-dd hh:mm:ss".length() + fraction;
      case VARCHAR, VARBINARY -> type.getPrecision() < 0 ? Integer.MAX_VALUE : type.getPrecision();
      default -> Math.max(0, type.getPrecision());
    };
  }

  /** Returns the digits after the point, in a number or in a time's seconds. */
  static int scale(RelDataType type) {
    return Math.max(0, SqlTypeUtil.isDatetime(type) ? type.getPrecision() : type.getScale());
  }

  /** Tools make a column as wide as this, so text of any length gets a usual width. */
  private static int displaySize(RelDataType type) {
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      return Double.toString(-Double.MIN_NORMAL).length();
    }
    if (SqlTypeUtil.isNumeric(type)) {
      return precision(type) + (scale(type) == 0 ? "-" : "-.").length();
    }
    if (SqlTypeUtil.isBoolean(type)) {
      return "false".length();
    }
    boolean bounded = type.getPrecision() >= 0 && !SqlTypeUtil.isInterval(type);
    return bounded ? precision(type) : USUAL_WIDTH;
  }

  private static String fromEnd(@Nullable List<String> names, int place) {
    return names == null || names.size() < place ? "" : names.get(names.size() - place);
  }

  /** Returns a type's JDBC code, its name, and the class in which the engine holds its values. */
  public static ColumnMetaData.AvaticaType describe(RelDataType javaOrSqlType) {
    JavaTypeFactory factory = SqlTypes.newFactory();
    RelDataType type = factory.createTypeWithNullability(factory.toSql(javaOrSqlType), true);
    if (type.isStruct()) {
      return ColumnMetaData.struct(
          type.getFieldList().stream().map(field -> column(field, null)).toList());
    }
    RelDataType element = type.getComponentType();
    if (element != null) {
      ColumnMetaData.AvaticaType component = describe(element);
      return ColumnMetaData.array(component, component.name + " ARRAY", component.rep);
    }
    String name = type.getSqlTypeName().getName();
    return ColumnMetaData.scalar(
        type.getSqlTypeName().getJdbcOrdinal(),
        // Avatica prints an interval according to this name.
        name.replaceAll("^(INTERVAL_[A-Z]+)_", "$1_TO_"),
        ColumnMetaData.Rep.of(factory.getJavaClass(type)));
  }
}

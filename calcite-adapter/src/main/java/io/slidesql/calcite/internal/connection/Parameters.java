package io.slidesql.calcite.internal.connection;

import io.slidesql.calcite.internal.engine.Prepared;
import io.slidesql.calcite.internal.metadata.JdbcTypes;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.value.Coercion;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.avatica.remote.TypedValue;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Turns JDBC parameter values into the engine's, and refuses one that would change on the way. */
public final class Parameters {
  private final List<RelDataType> types;
  private final List<Field> targets;
  private final boolean query;

  public Parameters(Prepared statement) {
    this.types = statement.parameterTypes();
    this.targets = types.stream().map(Parameters::unbounded).toList();
    this.query = statement instanceof Prepared.Query;
  }

  /** A value that is only compared with a column need not fit into it. */
  private static Field unbounded(RelDataType type) {
    return new Field("?", type.getSqlTypeName());
  }

  public List<@Nullable Object> toEngine(List<@Nullable TypedValue> values) {
    if (values.size() != types.size()) {
      throw new QueryException(
          values.isEmpty()
              ? "a statement with ? parameters must be run as a PreparedStatement"
              : "the statement has %d parameters, but %d were given"
                  .formatted(types.size(), values.size()));
    }
    List<@Nullable Object> converted = new ArrayList<>(values.size());
    for (TypedValue value : values) {
      int index = converted.size();
      if (value == null) {
        throw new QueryException("parameter " + (index + 1) + " has no value");
      }
      try {
        Object local = local(value, targets.get(index));
        // INSERT converts for itself, and names the column in its errors.
        converted.add(query ? fit(local, types.get(index)) : local);
      } catch (IllegalArgumentException e) {
        throw new QueryException(
            "parameter %d is of type %s, but %s"
                .formatted(index + 1, JdbcTypes.describe(types.get(index)).name, e.getMessage()),
            e);
      }
    }
    return converted;
  }

  /** Times travel as plain numbers, which must not be taken for another type's. */
  private static @Nullable Object local(TypedValue value, Field target) {
    Object local = value.toLocal();
    return switch (value.type) {
      case JAVA_SQL_TIMESTAMP, JAVA_UTIL_DATE ->
          Coercion.typed(local, SqlTypeName.TIMESTAMP, target);
      case JAVA_SQL_DATE -> Coercion.typed(local, SqlTypeName.DATE, target);
      case JAVA_SQL_TIME -> Coercion.typed(local, SqlTypeName.TIME, target);
      default ->
          local instanceof List<?> array
              ? array.stream().map(e -> e instanceof TypedValue one ? one.toLocal() : e).toList()
              : local;
    };
  }

  private static @Nullable Object fit(@Nullable Object value, RelDataType type) {
    if (value instanceof List<?> array && type.getComponentType() != null) {
      RelDataType element = Objects.requireNonNull(type.getComponentType());
      return array.stream().map(one -> fit(one, element)).toList();
    }
    if (value != null && type.getSqlTypeName() == SqlTypeName.DECIMAL) {
      try {
        return new BigDecimal(value.toString());
      } catch (NumberFormatException e) {
        throw new IllegalArgumentException(value + " is not a number", e);
      }
    }
    return Coercion.fit(value, unbounded(type));
  }
}

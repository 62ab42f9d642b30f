package io.slidesql.calcite.internal.file.record;

import io.slidesql.calcite.internal.file.cell.CellType;
import io.slidesql.calcite.internal.file.cell.ColumnSpec.Codes;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The types that need no inferring: those of the option types, and of columns known already. */
public final class GivenTypes {
  static final String OTHERS = "*";

  private final Map<String, Field> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, CellType> chosen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final boolean declared;

  GivenTypes(@Nullable List<Field> columns, ReadOptions options) {
    declared = options.columnsDeclared();
    chosen.putAll(options.types());
    if (columns == null) {
      return;
    }
    columns.forEach(field -> known.put(field.name(), field));
    for (String name : chosen.keySet()) {
      if (!name.equals(OTHERS) && !known.containsKey(name)) {
        throw new QueryException(
            "Option types names '%s', but the columns are %s."
                .formatted(name, String.join(", ", known.keySet())));
      }
    }
  }

  /** Returns declared columns as they are read from text, refusing a type that cannot be. */
  public static List<Field> readable(List<Field> columns, ReadOptions options) {
    GivenTypes types = new GivenTypes(columns, options);
    return columns.stream()
        .map(Field::name)
        .map(name -> types.field(name, Objects.requireNonNull(types.of(name))))
        .toList();
  }

  /** Returns how a column is read, or null if that must be inferred. */
  @Nullable CellType of(String name) {
    Field field = known.get(name);
    return chosen.getOrDefault(name, field != null ? CellType.of(field) : chosen.get(OTHERS));
  }

  /** Returns a column of a type, with the digits that it was declared with if it is a DECIMAL. */
  Field field(String name, CellType type) {
    Field field = known.get(name);
    return field != null && field.type() == SqlTypeName.DECIMAL && type == CellType.DECIMAL
        ? field
        : type.field(name);
  }

  /** Returns what becomes of a code in a column that has shown only whole numbers. */
  Codes codes(String name) {
    if (declared || chosen.containsKey(name) || chosen.containsKey(OTHERS)) {
      return Codes.READ;
    }
    return known.containsKey(name) ? Codes.REPORT : Codes.REFUSE;
  }
}

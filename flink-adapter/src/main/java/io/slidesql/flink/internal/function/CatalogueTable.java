package io.slidesql.flink.internal.function;

import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.TableDefinition;
import java.util.List;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.logical.LogicalType;
import org.apache.flink.types.Row;
import org.jspecify.annotations.Nullable;

/** A table function of the catalogue, as Flink calls it. */
public final class CatalogueTable extends TableFunction<Row> implements SpecializedFunction {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final List<LogicalType> types;

  public CatalogueTable(String name) {
    this(name, List.of());
  }

  private CatalogueTable(String name, List<LogicalType> types) {
    this.name = name;
    this.types = types;
  }

  @Override
  public TypeInference getTypeInference(DataTypeFactory factory) {
    List<DataTypes.Field> columns =
        definition().columns().stream()
            .map(column -> DataTypes.FIELD(column.name(), FlinkValues.of(column.type())))
            .toList();
    return new CheckedArguments(
            definition().usage(), call -> definition().check(CheckedArguments.argumentTypes(call)))
        .returning(DataTypes.ROW(columns))
        .build();
  }

  @Override
  public UserDefinedFunction specialize(SpecializedContext context) {
    return new CatalogueTable(name, CheckedArguments.types(context.getCallContext()));
  }

  public void eval(@Nullable Object argument) {
    for (@Nullable Object[] row : definition().apply(FlinkValues.convert(argument, types.get(0)))) {
      collect(Row.of(row));
    }
  }

  private TableDefinition definition() {
    return Catalogue.table(name);
  }
}

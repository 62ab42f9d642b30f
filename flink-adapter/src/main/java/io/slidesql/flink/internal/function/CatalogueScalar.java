package io.slidesql.flink.internal.function;

import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.ScalarDefinition;
import java.util.List;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.SpecializedFunction;
import org.apache.flink.table.functions.UserDefinedFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.table.types.logical.LogicalType;
import org.jspecify.annotations.Nullable;

/** A scalar function of the catalogue, as Flink calls it. */
public final class CatalogueScalar extends ScalarFunction implements SpecializedFunction {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final List<LogicalType> types;

  public CatalogueScalar(String name) {
    this(name, List.of());
  }

  private CatalogueScalar(String name, List<LogicalType> types) {
    this.name = name;
    this.types = types;
  }

  @Override
  public TypeInference getTypeInference(DataTypeFactory factory) {
    return new CheckedArguments(
            definition().usage(), call -> definition().check(CheckedArguments.argumentTypes(call)))
        .returning(FlinkValues.of(definition().result()))
        .build();
  }

  @Override
  public UserDefinedFunction specialize(SpecializedContext context) {
    return new CatalogueScalar(name, CheckedArguments.types(context.getCallContext()));
  }

  public @Nullable Object eval(@Nullable Object... arguments) {
    @Nullable Object[] values = new Object[arguments.length];
    try {
      for (int i = 0; i < values.length; i++) {
        values[i] = FlinkValues.convert(arguments[i], types.get(i));
      }
    } catch (IllegalArgumentException e) {
      throw new FunctionException(name, e);
    }
    return definition().apply(values);
  }

  private ScalarDefinition definition() {
    return Catalogue.scalar(name);
  }
}

package io.slidesql.calcite.internal.function;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.sql.type.SqlTypeName;

/** Parameters that Calcite lets anything through, so that the catalogue does the checking. */
final class AnyParameters {
  private AnyParameters() {}

  static List<FunctionParameter> of(int count) {
    return IntStream.range(0, count).<FunctionParameter>mapToObj(Any::new).toList();
  }

  private record Any(int ordinal) implements FunctionParameter {
    @Override
    public int getOrdinal() {
      return ordinal;
    }

    @Override
    public String getName() {
      return "argument" + (ordinal + 1);
    }

    @Override
    public RelDataType getType(RelDataTypeFactory factory) {
      return factory.createTypeWithNullability(factory.createSqlType(SqlTypeName.ANY), true);
    }

    @Override
    public boolean isOptional() {
      return false;
    }
  }
}

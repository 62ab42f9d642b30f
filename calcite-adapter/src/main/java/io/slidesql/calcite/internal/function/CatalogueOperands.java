package io.slidesql.calcite.internal.function;

import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.FunctionException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlOperandCountRange;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlOperandCountRanges;
import org.apache.calcite.sql.type.SqlOperandMetadata;

/** Leaves the checking of operands to the catalogue, whose messages all engines share. */
record CatalogueOperands(String usage, Consumer<List<RelDataType>> check)
    implements SqlOperandMetadata {
  @Override
  public boolean checkOperandTypes(SqlCallBinding binding, boolean throwOnFailure) {
    try {
      check.accept(binding.collectOperandTypes());
    } catch (FunctionException e) {
      throw QueryException.at(e, binding.getCall().getParserPosition());
    }
    return true;
  }

  @Override
  public SqlOperandCountRange getOperandCountRange() {
    return SqlOperandCountRanges.any();
  }

  @Override
  public String getAllowedSignatures(SqlOperator operator, String name) {
    return usage;
  }

  @Override
  public List<RelDataType> paramTypes(RelDataTypeFactory factory) {
    return List.of();
  }

  @Override
  public List<String> paramNames() {
    return List.of();
  }
}

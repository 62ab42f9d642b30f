package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.TableDefinition;
import java.lang.reflect.Type;
import java.util.List;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.schema.TableFunction;
import org.jspecify.annotations.Nullable;

/** A catalogue table function as a schema function. */
record CatalogueTable(TableDefinition definition) implements TableFunction, ImplementableFunction {

  @Override
  public List<FunctionParameter> getParameters() {
    return AnyParameters.of(1);
  }

  @Override
  public RelDataType getRowType(
      RelDataTypeFactory factory, List<? extends @Nullable Object> arguments) {
    RelDataTypeFactory.Builder row = factory.builder();
    definition.columns().forEach(c -> row.add(c.name(), Arguments.sqlType(c.type(), factory)));
    return row.build();
  }

  @Override
  public Type getElementType(List<? extends @Nullable Object> arguments) {
    return Object[].class;
  }

  @Override
  public CallImplementor getImplementor() {
    return RexImpTable.createImplementor(this::call, NullPolicy.NONE, false);
  }

  private Expression call(RexToLixTranslator translator, RexCall call, List<Expression> values) {
    List<RelDataType> types = RexUtil.types(call.getOperands());
    return GeneratedCalls.checked(
        () -> definition.check(Arguments.typesOf(types)),
        Expressions.call(
            GeneratedCalls.class,
            "rows",
            Expressions.constant(definition.name()),
            GeneratedCalls.arguments(types, values)));
  }
}

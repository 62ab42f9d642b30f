package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.ScalarDefinition;
import java.util.List;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.schema.ScalarFunction;

/** A catalogue scalar function as a schema function. */
record CatalogueScalar(ScalarDefinition definition, int arity)
    implements ScalarFunction, ImplementableFunction {
  @Override
  public List<FunctionParameter> getParameters() {
    return AnyParameters.of(arity);
  }

  @Override
  public RelDataType getReturnType(RelDataTypeFactory factory) {
    return Arguments.sqlType(definition.result(), factory);
  }

  @Override
  public CallImplementor getImplementor() {
    return RexImpTable.createImplementor(this::call, NullPolicy.NONE, false);
  }

  private Expression call(RexToLixTranslator translator, RexCall call, List<Expression> values) {
    List<RelDataType> types = RexUtil.types(call.getOperands());
    Expression result =
        Expressions.call(
            GeneratedCalls.class,
            "scalar",
            Expressions.constant(definition.name()),
            GeneratedCalls.arguments(types, values));
    return Expressions.convert_(
        GeneratedCalls.checked(() -> definition.check(Arguments.typesOf(types)), result),
        switch (definition.result()) {
          case INTEGER -> Integer.class;
          case BIGINT -> Long.class;
          case DOUBLE -> Double.class;
          case JSON -> String.class;
          case VARBINARY -> ByteString.class;
        });
  }
}

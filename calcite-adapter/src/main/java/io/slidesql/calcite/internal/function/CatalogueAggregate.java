package io.slidesql.calcite.internal.function;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Signature;
import java.lang.reflect.Type;
import java.util.List;
import org.apache.calcite.adapter.enumerable.AggAddContext;
import org.apache.calcite.adapter.enumerable.AggContext;
import org.apache.calcite.adapter.enumerable.AggImplementor;
import org.apache.calcite.adapter.enumerable.AggResetContext;
import org.apache.calcite.adapter.enumerable.AggResultContext;
import org.apache.calcite.adapter.enumerable.WinAggResetContext;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Statement;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.runtime.SqlFunctions;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableAggFunction;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.jspecify.annotations.Nullable;

/**
 * A catalogue aggregate as a schema function, with the code by which Calcite's own operators run
 * it.
 *
 * @param filtered whether a FILTER clause's condition follows the arguments, since Calcite's OVER
 *     has no place for one
 * @param stockSchema the schema of stock Calcite that it is installed in, or null under our planner
 */
public record CatalogueAggregate(
    AggregateDefinition definition, int arity, boolean filtered, @Nullable SchemaPlus stockSchema)
    implements ImplementableAggFunction, AggImplementor {

  /** Returns the catalogue aggregate behind an operator, if there is one. */
  public static @Nullable CatalogueAggregate of(SqlAggFunction operator) {
    return operator instanceof SqlUserDefinedAggFunction defined
            && defined.function instanceof CatalogueAggregate aggregate
        ? aggregate
        : null;
  }

  /** Returns the arguments without the FILTER condition. */
  private <T> List<T> ownOf(List<T> arguments) {
    return filtered ? arguments.subList(0, arguments.size() - 1) : arguments;
  }

  /** Matches a call's argument types to the definition, or says why they do not fit. */
  public Signature signature(List<? extends RelDataType> types) {
    return Signature.of(definition, ownOf(Arguments.typesOf(types)));
  }

  @Override
  public List<FunctionParameter> getParameters() {
    return AnyParameters.of(arity);
  }

  @Override
  public RelDataType getReturnType(RelDataTypeFactory factory) {
    return Arguments.sqlType(definition.result(), factory);
  }

  @Override
  public AggImplementor getImplementor(boolean windowContext) {
    return this;
  }

  @Override
  public List<Type> getStateType(AggContext call) {
    return List.of(GeneratedAggregation.class);
  }

  @Override
  public void implementReset(AggContext call, AggResetContext reset) {
    List<? extends RelDataType> sqlTypes = ownOf(call.parameterRelTypes());
    List<Expression> types =
        Arguments.typesOf(sqlTypes).stream()
            .<Expression>map(type -> Expressions.constant(type, ArgumentType.class))
            .toList();
    Expression state =
        Expressions.new_(
            GeneratedAggregation.class,
            Expressions.constant(definition.name()),
            Expressions.newArrayInit(ArgumentType.class, types),
            Expressions.constant(
                stockSchema == null ? JdbcIntervals.ANY_UNIT : JdbcIntervals.unit(sqlTypes)));
    // Under OVER, Calcite keeps a literal to itself.
    if (stockSchema != null && !(reset instanceof WinAggResetContext)) {
      state =
          GeneratedCalls.checked(
              () -> JdbcIntervals.checkTypes(definition.name(), sqlTypes, stockSchema), state);
    }
    reset
        .currentBlock()
        .add(Expressions.statement(Expressions.assign(reset.accumulator().get(0), state)));
  }

  @Override
  public void implementAdd(AggContext call, AggAddContext add) {
    List<Expression> values = add.arguments();
    Statement feed =
        Expressions.statement(
            Expressions.call(
                add.accumulator().get(0),
                "add",
                GeneratedCalls.arguments(call.parameterRelTypes(), ownOf(values))));
    RexNode filter = add.rexFilterArgument();
    if (filter != null) {
      feed = onlyIf(translate(add, filter), feed);
    }
    if (filtered) {
      feed = onlyIf(values.get(values.size() - 1), feed);
    }
    add.currentBlock().add(feed);
  }

  // The translator's own entry for one expression is not public.
  private static Expression translate(AggAddContext add, RexNode expression) {
    return add.rowTranslator().translateList(List.of(expression)).get(0);
  }

  private static Statement onlyIf(Expression condition, Statement action) {
    return Expressions.ifThen(
        Expressions.call(SqlFunctions.class, "isTrue", Expressions.box(condition)), action);
  }

  @Override
  public Expression implementResult(AggContext call, AggResultContext result) {
    return Expressions.convert_(
        Expressions.call(result.accumulator().get(0), "result"), call.returnType());
  }
}

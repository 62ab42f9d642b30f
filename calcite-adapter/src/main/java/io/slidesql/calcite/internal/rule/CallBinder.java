package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.aggregate.Accumulators;
import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.function.Arguments;
import io.slidesql.calcite.internal.function.CatalogueAggregate;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.internal.function.AggregateCall;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.Parameter;
import io.slidesql.internal.function.Signature;
import io.slidesql.sketch.Window;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** One call of an aggregate, under OVER or not. Creating it checks the constant arguments. */
final class CallBinder {
  private final SqlAggFunction function;
  private final List<RexNode> operands;
  private final RelDataType type;
  private final boolean distinct;
  private final @Nullable CatalogueAggregate catalogued;
  private final @Nullable AggregateCall call;

  CallBinder(RelNode input, RexOver over) {
    this(input, over.getAggOperator(), over.getOperands(), over.getType(), over.isDistinct());
  }

  CallBinder(
      RelNode input,
      SqlAggFunction function,
      List<RexNode> operands,
      RelDataType type,
      boolean distinct) {
    this.function = function;
    this.operands = operands;
    this.type = type;
    this.distinct = distinct;
    this.catalogued = CatalogueAggregate.of(function);
    this.call =
        catalogued == null
            ? null
            : bind(input, catalogued.signature(RexUtil.types(operands)), operands);
    if (distinct && catalogued != null && catalogued.definition().windowed()) {
      throw new FunctionException(name(), "DISTINCT is not allowed, since a window counts rows");
    }
  }

  private static AggregateCall bind(RelNode input, Signature signature, List<RexNode> operands) {
    return signature.bind(
        position -> {
          RexNode operand = operands.get(position);
          Constants.Constant constant = Constants.find(input, operand);
          if (constant == null) {
            throw signature.notConstant(position);
          }
          return Arguments.toCatalogueOrNull(operand.getType().getSqlTypeName(), constant.value());
        });
  }

  String name() {
    return catalogued == null ? function.getName() : catalogued.definition().name();
  }

  /** Returns the window that the call's own arguments give. */
  Window ownWindow() {
    return call == null ? Window.all() : call.window();
  }

  @Nullable RexNode time() {
    int position = call == null ? Signature.ABSENT : call.signature().timePosition();
    return position == Signature.ABSENT ? null : operands.get(position);
  }

  /** Returns the condition of a FILTER clause that came as an operand. */
  @Nullable RexNode filter() {
    return catalogued != null && catalogued.filtered() ? operands.get(operands.size() - 1) : null;
  }

  /** Returns the accumulators for a window, or null if only Calcite's operators run this call. */
  Accumulator.@Nullable Factory factory(Window window) {
    Accumulator.Factory factory;
    if (call != null) {
      factory = call.over(window);
    } else {
      factory =
          operands.size() > 1
              ? null
              : Accumulators.builtIn(function.getKind(), type.getSqlTypeName(), window);
    }
    return distinct && factory != null ? Accumulators.distinct(factory) : factory;
  }

  Measure.@Nullable Input input(Columns columns) {
    if (operands.isEmpty()) {
      return null;
    }
    RelDataType operandType = operands.get(0).getType();
    int column = columns.indexOf(operands.get(0));
    if (catalogued == null) {
      boolean sumsDoubles =
          function.getKind().belongsTo(List.of(SqlKind.SUM, SqlKind.SUM0))
              && SqlTypeUtil.isApproximateNumeric(operandType);
      return new Measure.Input(
          column, sumsDoubles ? Measure.Form.DOUBLE : Measure.Form.BOXED, value -> value);
    }
    Parameter.Kind kind = catalogued.definition().input().kind();
    Measure.Form form = Measure.Form.BOXED;
    if (kind == Parameter.Kind.NUMBER || kind == Parameter.Kind.POINT) {
      form = SqlTypeUtil.isNumeric(operandType) ? Measure.Form.DOUBLE : Measure.Form.POINT;
    }
    SqlTypeName typeName = operandType.getSqlTypeName();
    return new Measure.Input(column, form, value -> Arguments.toCatalogue(typeName, value));
  }

  Measure.@Nullable Time time(Columns columns) {
    RexNode time = time();
    if (time == null || call == null) {
      return null;
    }

    SqlTypeName typeName = time.getType().getSqlTypeName();
    return new Measure.Time(
        columns.indexOf(time),
        value -> call.position(Arguments.toCatalogueOrNull(typeName, value)));
  }
}

package io.slidesql.calcite.internal.expression;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.PointColumn;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.calcite.DataContext;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Computes a list of expressions for each batch. Code is compiled only for those that need it. */
public final class Projection {
  /** Gives an output column, from the batch and the columns that compiled code filled. */
  private interface Output extends BiFunction<Batch, Column[], Column> {}

  private final RexBuilder rexBuilder;
  private final List<RexNode> computed = new ArrayList<>();
  private final List<Output> outputs;
  private final @Nullable Class<? extends RowCode> code;

  public Projection(RexBuilder rexBuilder, RelDataType input, List<RexNode> expressions) {
    this.rexBuilder = rexBuilder;
    this.outputs = expressions.stream().map(this::plan).toList();
    this.code = computed.isEmpty() ? null : RowCompiler.compile(rexBuilder, input, computed);
  }

  /** Returns the value of an expression that reads no column, in Calcite's internal form. */
  public static @Nullable Object constant(
      RexBuilder rexBuilder, RexNode expression, DataContext context) {
    RelDataType noColumns = rexBuilder.getTypeFactory().builder().build();
    return new Projection(rexBuilder, noColumns, List.of(expression))
        .start(context)
        .apply(new Batch(List.of(), 1))
        .get(0)
        .get(0);
  }

  private Output plan(RexNode expression) {
    if (expression instanceof RexInputRef ref) {
      return (batch, results) -> batch.column(ref.getIndex());
    }
    RelDataType type = expression.getType();
    if (expression instanceof RexLiteral literal && Literals.isSimple(literal)) {
      Object value = Literals.valueOf(literal);
      return (batch, results) -> repeat(type, value, batch.size());
    }
    RelDataType element = type.getComponentType();
    if (expression.isA(SqlKind.ARRAY_VALUE_CONSTRUCTOR)
        && element != null
        && SqlTypeUtil.isNumeric(element)) {
      List<Output> coordinates =
          ((RexCall) expression)
              .getOperands().stream().map(operand -> plan(castTo(element, operand))).toList();
      return (batch, results) ->
          new PointColumn(coordinates.stream().map(c -> c.apply(batch, results)).toList());
    }
    int index = computed.size();
    computed.add(expression);
    return (batch, results) -> results[index];
  }

  private RexNode castTo(RelDataType type, RexNode value) {
    return SqlTypeUtil.equalSansNullability(type, value.getType())
        ? value
        : rexBuilder.makeCast(type, value);
  }

  private static Column repeat(RelDataType type, @Nullable Object value, int rows) {
    Column column = Column.of(type, rows);
    for (int row = 0; row < rows; row++) {
      column.set(row, value);
    }
    return column;
  }

  /** Starts a pass, which one thread may use. */
  public Function<Batch, List<Column>> start(DataContext context) {
    RowCode rowCode = code == null ? null : instantiate(code);
    return batch -> {
      Column[] results = new Column[computed.size()];
      Arrays.setAll(results, i -> Column.of(computed.get(i).getType(), batch.size()));
      if (rowCode != null) {
        evaluate(rowCode, context, batch, results);
      }
      return outputs.stream().map(output -> output.apply(batch, results)).toList();
    };
  }

  private static RowCode instantiate(Class<? extends RowCode> code) {
    try {
      return code.getConstructor().newInstance();
    } catch (ReflectiveOperationException | ExceptionInInitializerError e) {
      throw QueryException.of(e, "");
    }
  }

  private static void evaluate(RowCode code, DataContext context, Batch batch, Column[] results) {
    Column[] inputs = batch.columns().toArray(new Column[0]);
    int row = 0;
    try {
      for (; row < batch.size(); row++) {
        code.evaluate(context, inputs, results, row);
      }
    } catch (RuntimeException e) {
      throw QueryException.of(e, batch.place(row));
    }
  }
}

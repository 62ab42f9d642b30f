package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.expression.RepairedFunctions;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.value.Coercion;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql2rel.SqlRexContext;
import org.apache.calcite.sql2rel.SqlRexConvertlet;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.jspecify.annotations.Nullable;

/** The expressions that are translated otherwise than Calcite would. */
final class Convertlets implements SqlRexConvertletTable {
  private static final Set<String> TAKE_INTEGERS =
      Set.of("LEFT", "RIGHT", "LPAD", "RPAD", "REPEAT", "SPLIT_PART", "OVERLAY", "CHR", "ITEM");
  private static final Set<TimeUnit> WITHIN_A_DAY =
      Set.of(
          TimeUnit.DAY,
          TimeUnit.HOUR,
          TimeUnit.MINUTE,
          TimeUnit.SECOND,
          TimeUnit.MILLISECOND,
          TimeUnit.MICROSECOND);

  @Override
  public @Nullable SqlRexConvertlet get(SqlCall call) {
    SqlOperator operator = call.getOperator();
    if (operator.getKind() == SqlKind.DIVIDE) {
      return Convertlets::divide;
    }
    if (call.isA(Set.of(SqlKind.FLOOR, SqlKind.CEIL)) && call.operandCount() == 2) {
      return Convertlets::roundTime;
    }
    if (TAKE_INTEGERS.contains(operator.getName())) {
      return Convertlets::withIntegers;
    }
    if (operator.getKind() == SqlKind.TIMESTAMP_DIFF
        || operator.equals(SqlStdOperatorTable.MINUS_DATE)) {
      return Convertlets::difference;
    }
    if (operator.getKind() == SqlKind.CAST) {
      return Convertlets::cast;
    }
    if (call.operandCount() == 0 && List.of("RAND", "RANDOM").contains(operator.getName())) {
      return Convertlets::random;
    }
    if (operator.equals(SqlStdOperatorTable.JSON_VALUE)) {
      return Convertlets::jsonValue;
    }
    return operator.equals(SqlStdOperatorTable.ROUND)
            || operator.equals(SqlStdOperatorTable.TRUNCATE)
        ? Convertlets::round
        : StandardConvertletTable.INSTANCE.get(call);
  }

  /** The type system gives a quotient of numbers as DOUBLE, so it must be computed as one. */
  private static RexNode divide(SqlRexContext context, SqlCall call) {
    RexBuilder rexBuilder = context.getRexBuilder();
    List<RexNode> operands = operands(context, call);
    RelDataType type = rexBuilder.deriveReturnType(call.getOperator(), operands);
    return rexBuilder.makeCall(
        call.getOperator(),
        type.getSqlTypeName() == SqlTypeName.DOUBLE
            ? operands.stream().map(operand -> rexBuilder.ensureType(type, operand, true)).toList()
            : operands);
  }

  /** A date is a whole number of hours already; Calcite would round its days as milliseconds. */
  private static RexNode roundTime(SqlRexContext context, SqlCall call) {
    RexNode rounded = standard(context, call);
    return SqlTypeUtil.isDate(rounded.getType())
            && call.operand(1) instanceof SqlIntervalQualifier unit
            && WITHIN_A_DAY.contains(unit.getUnit())
        ? context.convertExpression(call.operand(0))
        : rounded;
  }

  /** A file's whole numbers are BIGINTs, for which these functions have no code. */
  private static RexNode withIntegers(SqlRexContext context, SqlCall call) {
    RexCall standard = (RexCall) standard(context, call);
    if (SqlTypeUtil.isMap(standard.getOperands().get(0).getType())) {
      return standard;
    }
    RelDataType integer = context.getTypeFactory().createSqlType(SqlTypeName.INTEGER);
    return standard.clone(
        standard.getType(),
        standard.getOperands().stream()
            .map(
                operand ->
                    operand.getType().getSqlTypeName() == SqlTypeName.BIGINT
                        ? context.getRexBuilder().ensureType(integer, operand, true)
                        : operand)
            .toList());
  }

  private static RexNode round(SqlRexContext context, SqlCall call) {
    RexBuilder rexBuilder = context.getRexBuilder();
    List<RexNode> operands = operands(context, call);
    RelDataType type = rexBuilder.deriveReturnType(call.getOperator(), operands);
    if (type.getSqlTypeName() != SqlTypeName.DOUBLE) {
      return rexBuilder.makeCall(type, call.getOperator(), operands);
    }
    RexNode digits =
        rexBuilder.ensureType(
            context.getTypeFactory().createSqlType(SqlTypeName.INTEGER),
            operands.size() > 1 ? operands.get(1) : rexBuilder.makeExactLiteral(BigDecimal.ZERO),
            true);
    SqlOperator own =
        call.getOperator().equals(SqlStdOperatorTable.ROUND)
            ? RepairedFunctions.ROUND
            : RepairedFunctions.TRUNCATE;
    return rexBuilder.makeCall(type, own, List.of(operands.get(0), digits));
  }

  private static RexNode random(SqlRexContext context, SqlCall call) {
    RexBuilder rexBuilder = context.getRexBuilder();
    return rexBuilder.makeCall(
        context.getTypeFactory().createSqlType(SqlTypeName.DOUBLE),
        RepairedFunctions.RAND,
        List.of(rexBuilder.makeLiteral(call.getParserPosition().toString())));
  }

  /** Calcite's RETURNING converts nothing, so that it fails to give 3 as a DOUBLE or a BIGINT. */
  private static RexNode jsonValue(SqlRexContext context, SqlCall call) {
    RexCall standard = (RexCall) standard(context, call);
    RelDataType type = standard.getType();
    return SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isDatetime(type)
        ? context
            .getRexBuilder()
            .makeCast(type, standard.clone(text(context, true), standard.getOperands()))
        : standard;
  }

  private static RelDataType text(SqlRexContext context, boolean nullable) {
    RelDataTypeFactory types = context.getTypeFactory();
    return types.createTypeWithNullability(types.createSqlType(SqlTypeName.VARCHAR), nullable);
  }

  /** Reads a constant time as INSERT does, which takes ISO 8601 too, or returns null. */
  private static @Nullable RexNode timestamp(SqlRexContext context, RexCall cast) {
    if (cast.getType().getSqlTypeName() != SqlTypeName.TIMESTAMP
        || !(cast.getOperands().get(0) instanceof RexLiteral literal)
        || !SqlTypeUtil.isCharacter(literal.getType())) {
      return null;
    }
    try {
      Object millis =
          Coercion.fit(literal.getValueAs(String.class), new Field("", SqlTypeName.TIMESTAMP));
      return context.getRexBuilder().makeLiteral(millis, cast.getType(), true);
    } catch (IllegalArgumentException leftToCalcite) {
      return null;
    }
  }

  private static RexNode cast(SqlRexContext context, SqlCall call) {
    RexNode standard = standard(context, call);
    if (!(standard instanceof RexCall cast)
        || !cast.isA(SqlKind.CAST)
        || cast.getOperands().size() > 1) {
      return standard;
    }
    if (!SqlTypeUtil.isCharacter(cast.getType())) {
      return Objects.requireNonNullElse(timestamp(context, cast), standard);
    }
    SqlOperator toText =
        switch (cast.getOperands().get(0).getType().getSqlTypeName()) {
          case TIMESTAMP -> RepairedFunctions.TIMESTAMP_TEXT;
          case DOUBLE -> RepairedFunctions.DOUBLE_TEXT;
          case DECIMAL -> RepairedFunctions.DECIMAL_TEXT;
          default -> null;
        };
    if (toText == null) {
      return standard;
    }
    RelDataType text = text(context, cast.getType().isNullable());
    RexBuilder rexBuilder = context.getRexBuilder();
    return rexBuilder.ensureType(
        cast.getType(), rexBuilder.makeCall(text, toText, cast.getOperands()), false);
  }

  /** Calcite would subtract a date's days from a timestamp's milliseconds. */
  private static RexNode difference(SqlRexContext context, SqlCall call) {
    RexBuilder rexBuilder = context.getRexBuilder();
    RelDataType timestamp = context.getTypeFactory().createSqlType(SqlTypeName.TIMESTAMP);
    RexShuttle widenDates =
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall minus) {
            if (!minus.getOperator().equals(SqlStdOperatorTable.MINUS_DATE)
                || minus.getOperands().stream()
                    .noneMatch(o -> SqlTypeUtil.isTimestamp(o.getType()))) {
              return super.visitCall(minus);
            }
            return minus.clone(
                minus.getType(),
                minus.getOperands().stream()
                    .map(
                        o ->
                            SqlTypeUtil.isDate(o.getType())
                                ? rexBuilder.ensureType(timestamp, o, true)
                                : o)
                    .toList());
          }
        };
    return standard(context, call).accept(widenDates);
  }

  private static RexNode standard(SqlRexContext context, SqlCall call) {
    return Objects.requireNonNull(StandardConvertletTable.INSTANCE.get(call))
        .convertCall(context, call);
  }

  private static List<RexNode> operands(SqlRexContext context, SqlCall call) {
    return call.getOperandList().stream().map(context::convertExpression).toList();
  }
}

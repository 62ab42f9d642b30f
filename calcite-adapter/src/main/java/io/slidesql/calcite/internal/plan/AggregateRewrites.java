package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.function.FunctionTable;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.FunctionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Mends calls of aggregates before they are validated. The condition of {@code F(x) FILTER (WHERE
 * c) OVER w}, which Calcite refuses, moves into F. LAG and its kin may always give NULL, though
 * Calcite holds that a default or a NOT NULL operand rules that out.
 */
final class AggregateRewrites extends SqlBasicVisitor<@Nullable Void> {
  // These give another row's value. For each, the operand that decides whether it may be NULL.
  private static final Map<String, Integer> OF_ANOTHER_ROW =
      Map.of("LAG", 2, "LEAD", 2, "FIRST_VALUE", 0, "LAST_VALUE", 0, "NTH_VALUE", 0);
  private static final List<String> COVARIANCES =
      List.of("COVAR_POP", "COVAR_SAMP", "REGR_SXX", "REGR_SYY");

  private AggregateRewrites() {}

  /** Changes the query in place. */
  static void rewrite(SqlNode query) {
    query.accept(new AggregateRewrites());
  }

  @Override
  public @Nullable Void visit(SqlCall call) {
    if (call.getKind() == SqlKind.OVER
        && call.operand(0) instanceof SqlCall filter
        && filter.getKind() == SqlKind.FILTER
        && filter.operand(0) instanceof SqlCall aggregate
        && aggregate.operandCount() > 0
        && !OF_ANOTHER_ROW.containsKey(nameOf(aggregate))) {
      call.setOperand(0, filtered(aggregate, filter.operand(1)));
    }
    int decisive = OF_ANOTHER_ROW.getOrDefault(nameOf(call), call.operandCount());
    if (decisive < call.operandCount() && !SqlUtil.isNullLiteral(call.operand(decisive), false)) {
      SqlNode always = SqlLiteral.createBoolean(true, call.getParserPosition());
      call.setOperand(decisive, nullUnless(always, call.operand(decisive)));
    }
    for (SqlNode operand : call.getOperandList()) {
      if (operand != null) {
        operand.accept(this);
      }
    }
    return null;
  }

  /**
   * Turns a covariance into its stand-in, which takes a pair, and leaves any other node. Calcite's
   * own loses all digits far from 0, and ignores FILTER.
   */
  static SqlNode exactCovariance(SqlNode node) {
    if (!(node instanceof SqlCall call)
        || call.operandCount() != 2
        || !COVARIANCES.contains(nameOf(call))) {
      return node;
    }
    String name = nameOf(call);
    SqlParserPos position = call.getParserPosition();
    if (call.getFunctionQuantifier() != null) {
      throw QueryException.at(
          new FunctionException(name, "it takes neither DISTINCT nor ALL"), position);
    }
    SqlNode y = Validator.cast(call.operand(0), SqlTypeName.DOUBLE);
    SqlNode x = Validator.cast(call.operand(1), SqlTypeName.DOUBLE);
    SqlNode known =
        SqlStdOperatorTable.IS_NOT_NULL.createCall(
            position, SqlStdOperatorTable.PLUS.createCall(position, y, x));
    SqlNode pair =
        SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR.createCall(
            position, name.equals("REGR_SXX") ? x : y, name.equals("REGR_SYY") ? y : x);
    return FunctionTable.INSTANCE
        .standIn(name)
        .orElseThrow()
        .createCall(position, nullUnless(known, pair));
  }

  private static String nameOf(SqlCall call) {
    return call.getOperator().getName().toUpperCase(Locale.ROOT);
  }

  private static SqlNode nullUnless(SqlNode condition, SqlNode value) {
    SqlParserPos position = value.getParserPosition();
    return new SqlCase(
        position,
        null,
        SqlNodeList.of(condition),
        SqlNodeList.of(value),
        SqlLiteral.createNull(position));
  }

  private static SqlCall filtered(SqlCall aggregate, SqlNode condition) {
    SqlParserPos position = aggregate.getParserPosition();
    List<SqlNode> operands = new ArrayList<>(aggregate.getOperandList());
    Optional<SqlOperator> own = FunctionTable.INSTANCE.filtered(aggregate.getOperator().getName());
    if (own.isPresent()) {
      operands.add(SqlStdOperatorTable.IS_TRUE.createCall(position, condition));
    } else {
      // The standard aggregates skip NULLs.
      SqlNode value =
          aggregate.isCountStar() ? SqlLiteral.createExactNumeric("1", position) : operands.get(0);
      operands.set(0, nullUnless(condition, value));
    }
    return own.orElse(aggregate.getOperator())
        .createCall(aggregate.getFunctionQuantifier(), position, operands);
  }
}

package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.function.FunctionTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Moves the condition of {@code F(x) FILTER (WHERE c) OVER w}, which Calcite refuses, into F, and
 * gives covariances doubles, since Calcite would compute them in whole numbers.
 */
final class AggregateRewrites extends SqlBasicVisitor<@Nullable Void> {
  private static final List<String> KEEP_NULLS =
      List.of("LAG", "LEAD", "FIRST_VALUE", "LAST_VALUE", "NTH_VALUE");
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
        && KEEP_NULLS.stream().noneMatch(aggregate.getOperator().getName()::equalsIgnoreCase)) {
      call.setOperand(0, filtered(aggregate, filter.operand(1)));
    }
    if (COVARIANCES.stream().anyMatch(call.getOperator().getName()::equalsIgnoreCase)) {
      SqlParserPos position = call.getParserPosition();
      for (int i = 0; i < call.operandCount(); i++) {
        SqlNode type =
            new SqlDataTypeSpec(new SqlBasicTypeNameSpec(SqlTypeName.DOUBLE, position), position);
        call.setOperand(i, SqlStdOperatorTable.CAST.createCall(position, call.operand(i), type));
      }
    }
    for (SqlNode operand : call.getOperandList()) {
      if (operand != null) {
        operand.accept(this);
      }
    }
    return null;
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
      operands.set(
          0,
          new SqlCase(
              position,
              null,
              SqlNodeList.of(condition),
              SqlNodeList.of(value),
              SqlLiteral.createNull(position)));
    }
    return own.orElse(aggregate.getOperator())
        .createCall(aggregate.getFunctionQuantifier(), position, operands);
  }
}

package io.slidesql.calcite.internal.plan;

import io.slidesql.calcite.internal.function.FunctionTable;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.FunctionException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.prepare.CalciteSqlValidator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlBinaryOperator;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.apache.calcite.sql.validate.SqlModality;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorTable;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, less the rules that stand in the way of streams or cut values. */
final class Validator extends CalciteSqlValidator {
  private final Set<List<String>> tables = new LinkedHashSet<>();

  Validator(CalciteCatalogReader catalog) {
    super(
        FunctionTable.INSTANCE.before(catalog),
        catalog,
        (JavaTypeFactory) catalog.getTypeFactory(),
        Config.DEFAULT
            .withConformance(SqlConformanceEnum.LENIENT)
            .withDefaultNullCollation(NullCollation.LAST)
            .withIdentifierExpansion(true));
  }

  /** Returns the full name of each table or view that it has met. */
  Set<List<String>> tables() {
    return tables;
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType targetRowType) {
    super.validateNamespace(namespace, targetRowType);
    SqlValidatorTable table = namespace.getTable();
    if (table != null) {
      tables.add(table.getQualifiedName());
    }
  }

  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode node, boolean underFrom) {
    return super.performUnconditionalRewrites(
        node == null ? null : AggregateRewrites.exactCovariance(node), underFrom);
  }

  @Override
  protected void validateQualifyClause(SqlSelect select) {
    SqlNode condition = select.getQualify();
    if (condition != null) {
      select.setQualify(condition.accept(new HiddenColumns(this, select, true)));
    }
    super.validateQualifyClause(select);
  }

  @Override
  protected void validateOrderList(SqlSelect select) {
    SqlNodeList order = select.getOrderList();
    if (order != null) {
      select.setOrderBy((SqlNodeList) order.accept(new HiddenColumns(this, select, false)));
    }
    super.validateOrderList(select);
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode expression) {
    if (expression instanceof SqlCall call
        && (call.getKind() == SqlKind.PLUS || call.getKind() == SqlKind.MINUS)
        && call.getOperator() instanceof SqlBinaryOperator
        && getValidatedNodeTypeIfKnown(call) == null) {
      refuseDifferenceOfTimes(scope, call);
      widenDate(scope, call);
    }
    refuseUnequalToAny(expression);
    RelDataType type = super.deriveType(scope, expression);
    if ((expression instanceof SqlCase choice && mayGiveParameter(choice)) || pads(expression)) {
      type = ofAnyLength(type);
      setValidatedNodeType(expression, type);
    }
    return type;
  }

  /** Calcite would cut a parameter's text to the length of whatever stands beside it. */
  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
    super.inferUnknownTypes(
        node instanceof SqlDynamicParam ? ofAnyLength(inferred) : inferred, scope, node);
  }

  private static boolean mayGiveParameter(SqlCase choice) {
    return choice.getElseOperand() instanceof SqlDynamicParam
        || choice.getThenOperands().stream().anyMatch(SqlDynamicParam.class::isInstance);
  }

  /** Calcite holds that these never give NULL. */
  private static boolean pads(SqlNode expression) {
    return expression instanceof SqlCall call
        && Set.of("LPAD", "RPAD").contains(call.getOperator().getName());
  }

  private RelDataType ofAnyLength(RelDataType type) {
    return SqlTypeUtil.isCharacter(type)
        ? typeFactory.createTypeWithNullability(
            typeFactory.createSqlType(SqlTypeName.VARCHAR), true)
        : type;
  }

  /** Calcite answers these wrongly where a NULL is involved. */
  private static void refuseUnequalToAny(SqlNode expression) {
    if (expression instanceof SqlCall call
        && (call.getOperator().equals(SqlStdOperatorTable.SOME_NE)
            || call.getOperator().equals(SqlStdOperatorTable.ALL_EQ))) {
      throw QueryException.at(
          new FunctionException(
              call.getOperator().getName(), "it is not supported; use EXISTS or NOT EXISTS"),
          call.getParserPosition());
    }
  }

  private void refuseDifferenceOfTimes(SqlValidatorScope scope, SqlCall call) {
    if (call.getKind() == SqlKind.MINUS
        && call.getOperandList().stream()
            .allMatch(side -> SqlTypeUtil.isDatetime(deriveType(scope, side)))) {
      throw QueryException.at(
          new FunctionException(
              "time - time",
              "the difference needs a unit; write TIMESTAMPDIFF(SECOND, earlier, later)"),
          call.getParserPosition());
    }
  }

  /** A date plus some hours is a timestamp, where Calcite would drop the hours. */
  private void widenDate(SqlValidatorScope scope, SqlCall sum) {
    for (int side = 0; side < 2; side++) {
      if (SqlTypeUtil.isDate(deriveType(scope, sum.operand(side)))
          && hasTimeOfDay(deriveType(scope, sum.operand(1 - side)))) {
        sum.setOperand(side, cast(sum.operand(side), SqlTypeName.TIMESTAMP));
      }
    }
  }

  private static boolean hasTimeOfDay(RelDataType type) {
    return SqlTypeName.DAY_INTERVAL_TYPES.contains(type.getSqlTypeName())
        && type.getSqlTypeName() != SqlTypeName.INTERVAL_DAY;
  }

  static SqlNode cast(SqlNode value, SqlTypeName type) {
    SqlParserPos position = value.getParserPosition();
    return SqlStdOperatorTable.CAST.createCall(
        position, value, new SqlDataTypeSpec(new SqlBasicTypeNameSpec(type, position), position));
  }

  /** What can stream is judged on the plan, by {@link EmissionCheck}. */
  @Override
  public boolean validateModality(SqlSelect select, SqlModality modality, boolean fail) {
    return true;
  }

  /**
   * Calcite drops the frame of a window that builds on another, as {@code (w ROWS 9 PRECEDING)}
   * does, and holds that EXCLUDE cannot leave a frame empty.
   */
  @Override
  public SqlWindow resolveWindow(SqlNode windowOrName, SqlValidatorScope scope) {
    SqlWindow resolved = super.resolveWindow(windowOrName, scope);
    SqlWindow own =
        windowOrName instanceof SqlIdentifier name
            ? getWindowByName(name, scope)
            : (SqlWindow) windowOrName;
    boolean excludes = !SqlWindow.isExcludeNoOthers(own.getExclude());
    if (own.getRefName() == null && !excludes) {
      return resolved;
    }
    SqlParserPos position = own.getParserPosition();
    return new SqlWindow(
        position,
        null,
        null,
        resolved.getPartitionList(),
        resolved.getOrderList(),
        SqlLiteral.createBoolean(own.isRows(), position),
        own.getLowerBound(),
        own.getUpperBound(),
        null,
        own.getExclude()) {
      @Override
      public boolean isAlwaysNonEmpty() {
        return !excludes && super.isAlwaysNonEmpty();
      }
    };
  }

  /** ROW_NUMBER and LAG ignore a frame, so that they can share a named window with aggregates. */
  @Override
  public void validateWindow(SqlNode window, SqlValidatorScope scope, @Nullable SqlCall call) {
    if (call == null || call.getOperator().allowsFraming()) {
      super.validateWindow(window, scope, call);
      return;
    }
    SqlWindow framed = resolveWindow(window, scope);
    SqlWindow bare =
        SqlWindow.create(
            null,
            null,
            framed.getPartitionList(),
            framed.getOrderList(),
            SqlLiteral.createBoolean(false, window.getParserPosition()),
            null,
            null,
            null,
            SqlWindow.createExcludeNoOthers(window.getParserPosition()),
            window.getParserPosition());
    super.validateWindow(bare, scope, call);
  }
}

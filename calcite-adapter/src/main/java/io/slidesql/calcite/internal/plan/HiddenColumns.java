package io.slidesql.calcite.internal.plan;

import java.util.Set;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;

/**
 * Qualifies the columns that an alias hides, as in {@code SUM(n) AS n ... ORDER BY SUM(n)}. In
 * QUALIFY and in an aggregate, a name means the column, where Calcite would take the alias.
 */
final class HiddenColumns extends SqlShuttle {
  private final SqlValidator validator;
  private final SqlSelect select;
  private final boolean everywhere;

  /** Creates one that acts everywhere, or only inside aggregates and OVER. */
  HiddenColumns(SqlValidator validator, SqlSelect select, boolean everywhere) {
    this.validator = validator;
    this.select = select;
    this.everywhere = everywhere;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY)) {
      return call;
    }
    boolean aggregates =
        call.getOperator().isAggregator() || call.isA(Set.of(SqlKind.OVER, SqlKind.FILTER));
    return aggregates && !everywhere
        ? call.accept(new HiddenColumns(validator, select, true))
        : super.visit(call);
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    if (!everywhere || !name.isSimple() || !isAlias(name.getSimple())) {
      return name;
    }
    try {
      return validator.getWhereScope(select).fullyQualify(name).identifier;
    } catch (CalciteContextException onlyAnAlias) {
      return name;
    }
  }

  private boolean isAlias(String name) {
    return select.getSelectList().stream()
        .anyMatch(
            item ->
                item.getKind() == SqlKind.AS
                    && name.equalsIgnoreCase(SqlValidatorUtil.alias(item)));
  }
}

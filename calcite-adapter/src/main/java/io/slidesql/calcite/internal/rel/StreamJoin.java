package io.slidesql.calcite.internal.rel;

import com.google.common.base.Suppliers;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.expression.Condition;
import io.slidesql.calcite.internal.operator.LookupJoin;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.BiRel;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.validate.SqlValidatorUtil;

/** Joins each row on the left, as it comes, to a finite table that it holds in memory. */
public final class StreamJoin extends BiRel implements BatchRel {
  private final JoinRelType type;
  private final RexNode condition;
  private final List<Integer> streamKeys = new ArrayList<>();
  private final List<Integer> tableKeys = new ArrayList<>();
  private final List<Integer> strictKeys = new ArrayList<>();
  private final Supplier<Condition> residual;

  public StreamJoin(RelNode stream, RelNode table, JoinRelType type, RexNode condition) {
    super(stream.getCluster(), BatchRel.traits(stream.getCluster()), stream, table);
    this.type = type;
    this.condition = condition;
    List<RexNode> rest = new ArrayList<>();
    for (RexNode part : RelOptUtil.conjunctions(condition)) {
      if (!useAsKey(part)) {
        rest.add(part);
      }
    }
    RexBuilder rexBuilder = getCluster().getRexBuilder();
    this.residual =
        Suppliers.memoize(
            () ->
                new Condition(
                    rexBuilder,
                    joinedType(JoinRelType.INNER),
                    RexUtil.composeConjunction(rexBuilder, rest)));
  }

  /** Takes an equality of a column from each side, if they are boxed alike, as a hash key. */
  private boolean useAsKey(RexNode part) {
    if (!part.isA(List.of(SqlKind.EQUALS, SqlKind.IS_NOT_DISTINCT_FROM))
        || !(((RexCall) part).getOperands().get(0) instanceof RexInputRef a)
        || !(((RexCall) part).getOperands().get(1) instanceof RexInputRef b)
        || a.getType().getSqlTypeName() != b.getType().getSqlTypeName()) {
      return false;
    }
    int width = left.getRowType().getFieldCount();
    int first = Math.min(a.getIndex(), b.getIndex());
    int second = Math.max(a.getIndex(), b.getIndex());
    if (first >= width || second < width) {
      return false;
    }
    streamKeys.add(first);
    tableKeys.add(second - width);
    if (part.isA(SqlKind.EQUALS)) {
      strictKeys.add(second - width);
    }
    return true;
  }

  @Override
  protected RelDataType deriveRowType() {
    return joinedType(type);
  }

  private RelDataType joinedType(JoinRelType joinType) {
    return SqlValidatorUtil.deriveJoinRowType(
        left.getRowType(),
        right.getRowType(),
        joinType,
        getCluster().getTypeFactory(),
        null,
        List.of());
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new StreamJoin(inputs.get(0), inputs.get(1), type, condition);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer).item("condition", condition).item("joinType", type.lowerName);
  }

  @Override
  public BatchCursor open(Execution execution) {
    BatchCursor joined =
        new LookupJoin(
            BatchRel.open(left, execution),
            () -> BatchRel.open(right, execution),
            new LookupJoin.Spec(
                type,
                streamKeys,
                tableKeys,
                strictKeys,
                right.getRowType(),
                residual.get().start(execution)));
    // One batch on the left can take long, as each of its rows may meet the whole table.
    return joined.map(
        batch -> {
          execution.checkCancelled();
          return batch;
        });
  }
}

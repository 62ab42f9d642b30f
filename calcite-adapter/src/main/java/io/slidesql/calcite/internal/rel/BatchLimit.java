package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.expression.Projection;
import io.slidesql.calcite.internal.operator.Limit;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** OFFSET and LIMIT. */
public final class BatchLimit extends SingleRel implements BatchRel {
  private final @Nullable RexNode offset;
  private final @Nullable RexNode fetch;

  public BatchLimit(RelNode input, @Nullable RexNode offset, @Nullable RexNode fetch) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
    this.offset = offset;
    this.fetch = fetch;
  }

  boolean ends() {
    return fetch != null;
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new BatchLimit(sole(inputs), offset, fetch);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return super.explainTerms(writer)
        .itemIf("offset", offset, offset != null)
        .itemIf("fetch", fetch, fetch != null);
  }

  @Override
  public BatchCursor open(Execution execution) {
    long skipped = offset == null ? 0 : count("OFFSET", offset, execution);
    long given = fetch == null ? Long.MAX_VALUE : count("LIMIT", fetch, execution);
    return new Limit(BatchRel.open(input, execution), skipped, given);
  }

  private long count(String clause, RexNode expression, Execution execution) {
    Object value = Projection.constant(getCluster().getRexBuilder(), expression, execution);
    if (value instanceof Number number
        && number.doubleValue() >= 0
        && number.doubleValue() % 1 == 0) {
      return number.doubleValue() < Long.MAX_VALUE ? number.longValue() : Long.MAX_VALUE;
    }
    throw new QueryException(clause + " must be a whole number of 0 or more, but is " + value);
  }
}

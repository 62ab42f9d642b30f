package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;

/** An operator that gives its rows in batches of columns. */
public interface BatchRel extends RelNode {
  Convention CONVENTION = new Convention.Impl("BATCH", BatchRel.class);

  static RelTraitSet traits(RelOptCluster cluster) {
    return cluster.traitSetOf(CONVENTION);
  }

  /** Starts a pass over an input, which in a finished plan is of this convention. */
  static BatchCursor open(RelNode input, Execution execution) {
    return ((BatchRel) input).open(execution);
  }

  /** Starts a pass. */
  BatchCursor open(Execution execution);
}

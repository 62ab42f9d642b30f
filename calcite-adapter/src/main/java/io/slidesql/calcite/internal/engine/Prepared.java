package io.slidesql.calcite.internal.engine;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.plan.Plan;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** A statement that has been checked and can be run any number of times. */
public sealed interface Prepared {
  /** Returns the types of the {@code ?} parameters. */
  List<RelDataType> parameterTypes();

  /** A statement that gives rows. */
  record Query(Plan plan) implements Prepared {
    @Override
    public List<RelDataType> parameterTypes() {
      return RelOptUtil.getFieldTypeList(plan.parameterType());
    }

    /** Starts the query; closing the cursor ends the run. */
    public BatchCursor open(Run run) {
      return run.start(plan.root());
    }
  }

  /** A statement that changes something. */
  record Command(List<RelDataType> parameterTypes, Action action) implements Prepared {}

  /** What a command does. */
  @FunctionalInterface
  interface Action {
    /** Runs once for each list of parameter values, and returns the rows that each changed. */
    long[] execute(List<List<@Nullable Object>> parameterSets, Cancellation cancellation);
  }
}

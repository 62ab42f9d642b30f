package io.slidesql.calcite.internal.insert;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.plan.Plan;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** A prepared INSERT. */
public interface Insertion {
  /** Starts the queries within an INSERT. */
  @FunctionalInterface
  interface Runner {
    BatchCursor open(Plan plan, List<@Nullable Object> parameters);
  }

  List<RelDataType> parameterTypes();

  /** Inserts the rows of all the lists of parameters or of none, and returns each list's count. */
  long[] execute(List<List<@Nullable Object>> parameterSets, Runner runner);
}

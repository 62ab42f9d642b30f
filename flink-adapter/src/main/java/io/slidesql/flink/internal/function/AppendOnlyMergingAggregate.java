package io.slidesql.flink.internal.function;

import io.slidesql.flink.internal.state.SketchState;
import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.FunctionException;
import java.util.List;
import org.apache.flink.table.types.logical.LogicalType;

/** An aggregate with a time window or none, which HOP and two-phase plans can join from parts. */
public final class AppendOnlyMergingAggregate extends AppendOnlyAggregate {
  private static final long serialVersionUID = 1L;

  AppendOnlyMergingAggregate(String name, List<LogicalType> types) {
    super(name, types);
  }

  public void merge(SketchState state, Iterable<SketchState> others) {
    for (SketchState other : others) {
      RunningCall theirs = resume(other);
      if (theirs != null) {
        takeIn(state, theirs);
      }
    }
  }

  private void takeIn(SketchState state, RunningCall theirs) {
    RunningCall ours = resume(state);
    BoundCall bound = theirs.bound();
    if (ours == null) {
      // Never the other's own object: HOP keeps a slice for the windows still to come.
      Aggregation copy = bound.call().restore(theirs.aggregation().save());
      state.set(new RunningCall(bound, copy, theirs.restored()));
    } else if (ours.bound().constants().equals(bound.constants())) {
      ours.aggregation().merge(theirs.aggregation());
    } else {
      throw new FunctionException(
          bound.call().name(),
          "arguments that must be constants are %s for some rows and %s for others"
              .formatted(ours.bound().constants(), bound.constants()));
    }
  }
}

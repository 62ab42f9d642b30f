package io.slidesql.flink.internal.function;

import io.slidesql.flink.internal.state.SketchState;
import io.slidesql.internal.function.AggregateCall;
import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.Merges;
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
        RunningCall ours = resume(state);
        AggregateCall call = theirs.bound().call();
        if (ours != null && !ours.bound().constants().equals(theirs.bound().constants())) {
          throw new FunctionException(
              call.name(),
              "arguments that must be constants are %s for some rows and %s for others"
                  .formatted(ours.bound().constants(), theirs.bound().constants()));
        }
        // Never the other's own object: HOP keeps a slice for the windows still to come.
        Aggregation union =
            ours == null
                ? call.restore(theirs.aggregation().save())
                : Merges.ofAggregations(call, List.of(ours.aggregation(), theirs.aggregation()));
        state.set(new RunningCall(theirs.bound(), union, theirs.restored()));
      }
    }
  }
}

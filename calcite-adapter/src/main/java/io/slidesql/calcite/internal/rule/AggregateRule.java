package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.operator.Closing;
import io.slidesql.calcite.internal.operator.Grouping;
import io.slidesql.calcite.internal.rel.Flow;
import io.slidesql.calcite.internal.rel.StreamAggregate;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.internal.function.FunctionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Turns a GROUP BY into a {@link StreamAggregate}, if there is an accumulator for every call. */
final class AggregateRule {
  private AggregateRule() {}

  static @Nullable RelNode convert(LogicalAggregate aggregate) {
    RelNode input = aggregate.getInput();
    List<@Nullable Measure> measures = new ArrayList<>();
    for (AggregateCall call : aggregate.getAggCallList()) {
      try {
        measures.add(measure(input, call));
      } catch (FunctionException e) {
        throw QueryException.at(e, call.getParserPosition());
      }
    }
    if (!Aggregate.isSimple(aggregate) || measures.contains(null)) {
      return null;
    }
    Grouping grouping =
        new Grouping(
            aggregate.getGroupSet().asList(),
            measures.stream().map(Objects::requireNonNull).toList(),
            aggregate.getRowType());
    if (Flow.of(input) == Flow.FINITE) {
      return new StreamAggregate(input, grouping, null);
    }
    for (int key : grouping.keys()) {
      ClosingKey closing = ClosingKey.find(input, key);
      if (closing != null) {
        return new StreamAggregate(closing.input(), grouping, new Closing(key, closing.span()));
      }
    }
    return new StreamAggregate(withLateRowsSettled(input, grouping), grouping, null);
  }

  private static @Nullable Measure measure(RelNode input, AggregateCall call) {
    List<RexNode> operands =
        call.getArgList().stream()
            .<RexNode>map(index -> RexInputRef.of(index, input.getRowType()))
            .toList();
    CallBinder binder =
        new CallBinder(input, call.getAggregation(), operands, call.getType(), call.isDistinct());
    Accumulator.Factory factory = binder.factory(binder.ownWindow());
    if (factory == null
        || call.distinctKeys != null
        || !call.getCollation().getFieldCollations().isEmpty()) {
      return null;
    }
    Columns columns = new Columns(input);
    return new Measure(
        call.toString(),
        factory,
        binder.input(columns),
        binder.time(columns),
        call.hasFilter() ? new Measure.Filter(call.filterArg, false) : null);
  }

  /** A {@code time} argument may go backwards only on a stream with options for late rows. */
  private static RelNode withLateRowsSettled(RelNode input, Grouping grouping) {
    for (Measure measure : grouping.measures()) {
      Measure.Time time = measure.time();
      if (time != null
          && (StreamTimes.isOrdered(input, time.column())
              || !StreamTimes.pendingDisorder(input).equals(Disorder.DEFAULT))) {
        return Objects.requireNonNullElse(ClosingKey.inOrder(input, time.column()), input);
      }
    }
    return input;
  }
}

package io.slidesql.calcite.internal.partition;

import io.slidesql.calcite.internal.aggregate.Feed;
import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.function.Arguments;
import io.slidesql.calcite.internal.partition.Partition.Span;
import io.slidesql.internal.function.Accumulator;
import java.util.List;

/** An aggregate over any frame. It starts anew unless a frame only adds rows to the last one. */
public record FrameAggregate(Measure measure, FrameShape frame) implements PartitionCall.Body {
  @Override
  public void evaluate(Partition partition, Column results) {
    Feed feed = measure.feed(partition.rows());
    Accumulator state = measure.factory().create();
    List<Span> fed = List.of(new Span(0, 0));
    for (int row = 0; row < partition.size(); row++) {
      List<Span> wanted = frame.of(partition, row);
      if (row > 0 && wanted.equals(fed)) {
        results.copy(row, results, row - 1);
        continue;
      }
      if (grows(fed, wanted)) {
        add(feed, state, new Span(fed.get(0).to(), wanted.get(0).to()));
      } else {
        partition.checkCancelled();
        state = measure.factory().create();
        for (Span span : wanted) {
          add(feed, state, span);
        }
      }
      fed = wanted;
      results.set(row, Arguments.toCalcite(state.result()));
    }
  }

  private static boolean grows(List<Span> fed, List<Span> wanted) {
    return wanted.size() == 1
        && wanted.get(0).from() == fed.get(0).from()
        && wanted.get(0).to() >= fed.get(0).to();
  }

  private static void add(Feed feed, Accumulator state, Span span) {
    for (int row = span.from(); row < span.to(); row++) {
      feed.add(state, 0, row);
    }
  }
}

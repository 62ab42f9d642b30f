package io.slidesql.calcite.internal.partition;

import io.slidesql.calcite.internal.partition.Partition.Span;
import java.util.List;
import org.apache.calcite.rex.RexWindowExclusion;

/** Any frame that SQL can name. */
public record FrameShape(Edge start, Edge end, RexWindowExclusion exclusion) {
  /** Returns a row's frame in order. It is one span, which may be empty, unless it has a gap. */
  List<Span> of(Partition partition, int row) {
    Span whole = span(start.of(partition, row), end.of(partition, row));
    if (exclusion == RexWindowExclusion.EXCLUDE_NO_OTHER) {
      return List.of(whole);
    }
    Span gap =
        exclusion == RexWindowExclusion.EXCLUDE_CURRENT_ROW
            ? new Span(row, row + 1)
            : partition.peers(row);
    return List.of(
        within(whole, 0, gap.from()),
        within(whole, row, exclusion == RexWindowExclusion.EXCLUDE_TIES ? row + 1 : row),
        within(whole, gap.to(), partition.size()));
  }

  private static Span within(Span whole, int from, int to) {
    return span(Math.max(whole.from(), from), Math.min(whole.to(), to));
  }

  private static Span span(int from, int to) {
    return new Span(from, Math.max(from, to));
  }
}

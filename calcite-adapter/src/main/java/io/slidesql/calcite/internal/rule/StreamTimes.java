package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.rel.BatchLimit;
import io.slidesql.calcite.internal.rel.BatchScan;
import io.slidesql.calcite.internal.rel.StreamHop;
import io.slidesql.calcite.internal.rel.StreamJoin;
import io.slidesql.calcite.internal.rel.StreamOrder;
import io.slidesql.calcite.internal.rel.StreamWindow;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.time.StreamClock;
import io.slidesql.calcite.internal.time.TimeScale;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Correlate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexInputRef;
import org.jspecify.annotations.Nullable;

/** Follows a time column down to its stream, so that late rows are dealt with exactly once. */
final class StreamTimes {
  private StreamTimes() {}

  /** Returns the clock by which an operator reads {@code column} of a stream. */
  static StreamClock clock(RelNode input, int column, TimeScale scale) {
    String name = input.getRowType().getFieldNames().get(column);
    return new StreamClock(
        column,
        name.startsWith("$") ? "the time" : name,
        scale,
        isOrdered(input, column) ? null : pendingDisorder(input));
  }

  /** Returns whether the source or an operator has dealt with the column's late rows. */
  static boolean isOrdered(RelNode node, int column) {
    RelNode rel = node.stripped();
    if (rel instanceof BatchScan scan) {
      return scan.getRowType()
          .getFieldNames()
          .get(column)
          .equalsIgnoreCase(scan.source().disorder().time());
    }
    StreamClock clock = clockOf(rel);
    int below = inputColumn(rel, column);
    return (clock != null && clock.column() == column)
        || (below >= 0 && isOrdered(rel.getInput(0), below));
  }

  /** Returns the source's options for late rows, unless they have been used up further down. */
  static Disorder pendingDisorder(RelNode node) {
    RelNode rel = node.stripped();
    if (rel instanceof BatchScan scan) {
      return scan.source().disorder().time() == null ? scan.source().disorder() : Disorder.DEFAULT;
    }
    return clockOf(rel) != null || rel.getInputs().isEmpty()
        ? Disorder.DEFAULT
        : pendingDisorder(rel.getInput(0));
  }

  /** Returns whether the stream's rows are declared to come in the order of another column. */
  static boolean followsAnotherColumn(RelNode node, int column) {
    RelNode rel = node.stripped();
    if (rel instanceof BatchScan scan) {
      return scan.source().disorder().time() != null && !isOrdered(scan, column);
    }
    int below = inputColumn(rel, column);
    return below >= 0 && followsAnotherColumn(rel.getInput(0), below);
  }

  /** Returns the column of the first input that an operator hands on as {@code column}, or -1. */
  static int inputColumn(RelNode rel, int column) {
    if (rel instanceof Project project) {
      return project.getProjects().get(column) instanceof RexInputRef ref ? ref.getIndex() : -1;
    }
    boolean handsOn =
        rel instanceof Filter
            || rel instanceof Correlate
            || rel instanceof BatchLimit
            || rel instanceof StreamHop
            || rel instanceof StreamJoin
            || rel instanceof StreamOrder
            || rel instanceof StreamWindow;
    return handsOn && column < rel.getInput(0).getRowType().getFieldCount() ? column : -1;
  }

  private static @Nullable StreamClock clockOf(RelNode rel) {
    if (rel instanceof StreamWindow window && window.clock() instanceof StreamClock clock) {
      return clock;
    }
    return rel instanceof StreamOrder order ? order.clock() : null;
  }
}

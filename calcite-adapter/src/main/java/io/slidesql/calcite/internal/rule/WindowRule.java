package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.operator.WindowCall;
import io.slidesql.calcite.internal.rel.BatchSort;
import io.slidesql.calcite.internal.rel.Flow;
import io.slidesql.calcite.internal.rel.StreamWindow;
import io.slidesql.calcite.internal.time.Clock;
import io.slidesql.calcite.internal.time.PeerClock;
import io.slidesql.calcite.internal.time.SortedClock;
import io.slidesql.calcite.internal.time.TimeScale;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexOver;
import org.jspecify.annotations.Nullable;

/**
 * Moves a projection's OVER calls that share an ORDER BY into one {@link StreamWindow}. It fires
 * again for each other ORDER BY, and hands the calls that need more than one pass to {@link
 * TableWindowRule}.
 */
final class WindowRule {
  private WindowRule() {}

  static @Nullable RelNode convert(LogicalProject project) {
    Set<RexOver> overs = Overs.in(project);
    if (overs.isEmpty()) {
      return null;
    }
    RelNode input = project.getInput();
    boolean stream = Flow.of(input) != Flow.FINITE;
    List<OverCall> candidates =
        overs.stream()
            .map(over -> OverCall.of(input, over, stream))
            .filter(Objects::nonNull)
            // Calls that rely on the order of arrival go before anything reorders the rows.
            .sorted(Comparator.comparing(call -> !orderOf(call).isEmpty()))
            .toList();
    if (candidates.isEmpty() || !orderOf(candidates.get(0)).isEmpty()) {
      List<RexOver> unsorted = overs.stream().filter(WindowRule::needsNoSort).toList();
      RelNode first = TableWindowRule.convert(project, unsorted);
      if (first != null) {
        return first;
      }
    }
    if (candidates.isEmpty()) {
      return TableWindowRule.convert(project, overs);
    }
    List<RexFieldCollation> order = orderOf(candidates.get(0));
    List<OverCall> calls = candidates.stream().filter(call -> orderOf(call).equals(order)).toList();
    return Overs.replace(
        project, calls.stream().map(OverCall::over).toList(), window(input, calls, order, stream));
  }

  private static RelNode window(
      RelNode input, List<OverCall> overs, List<RexFieldCollation> order, boolean stream) {
    Columns columns = new Columns(input);
    List<WindowCall> calls = overs.stream().map(over -> over.build(columns)).toList();
    List<RelFieldCollation> keys = order.stream().map(columns::sortKey).toList();
    RelNode rows = columns.build();
    if (keys.isEmpty()) {
      return new StreamWindow(rows, calls, null);
    }
    boolean distances = overs.stream().anyMatch(over -> over.frame().measuresDistance());
    TimeScale scale = TimeScale.of(order.get(0).left.getType(), distances);
    if (stream) {
      int time = keys.get(0).getFieldIndex();
      return new StreamWindow(
          rows, calls, StreamTimes.clock(rows, time, Objects.requireNonNull(scale)));
    }
    Clock clock = null;
    if (distances) {
      clock = new SortedClock(keys.get(0), Objects.requireNonNull(scale));
    } else if (overs.stream().anyMatch(over -> !over.frame().rows())) {
      clock = new PeerClock(keys.stream().map(RelFieldCollation::getFieldIndex).toList());
    }
    return new StreamWindow(new BatchSort(rows, keys), calls, clock);
  }

  private static boolean needsNoSort(RexOver over) {
    return over.getWindow().partitionKeys.isEmpty() && over.getWindow().orderKeys.isEmpty();
  }

  private static List<RexFieldCollation> orderOf(OverCall call) {
    return call.over().getWindow().orderKeys;
  }
}

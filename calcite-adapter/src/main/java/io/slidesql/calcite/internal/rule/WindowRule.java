package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.operator.WindowCall;
import io.slidesql.calcite.internal.rel.BatchSort;
import io.slidesql.calcite.internal.rel.Flow;
import io.slidesql.calcite.internal.rel.StreamWindow;
import io.slidesql.calcite.internal.time.Clock;
import io.slidesql.calcite.internal.time.PeerClock;
import io.slidesql.calcite.internal.time.SortedClock;
import io.slidesql.calcite.internal.time.TimeScale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.jspecify.annotations.Nullable;

/**
 * Moves a projection's OVER calls that share an ORDER BY into one {@link StreamWindow}. It fires
 * again for each other ORDER BY.
 */
final class WindowRule {
  private WindowRule() {}

  static @Nullable RelNode convert(LogicalProject project) {
    RelNode input = project.getInput();
    boolean stream = Flow.of(input) != Flow.FINITE;
    List<OverCall> candidates =
        oversIn(project.getProjects()).stream()
            .map(over -> OverCall.of(input, over, stream))
            .filter(Objects::nonNull)
            // Calls that rely on the order of arrival go before anything reorders the rows.
            .sorted(Comparator.comparing(call -> !orderOf(call).isEmpty()))
            .toList();
    if (candidates.isEmpty()) {
      return null;
    }
    List<RexFieldCollation> order = orderOf(candidates.get(0));
    List<OverCall> calls = candidates.stream().filter(call -> orderOf(call).equals(order)).toList();
    RelNode window = window(input, calls, order, stream);
    List<RexOver> moved = calls.stream().map(OverCall::over).toList();
    int firstResult = window.getRowType().getFieldCount() - moved.size();
    RexShuttle toResults =
        new RexShuttle() {
          @Override
          public RexNode visitOver(RexOver over) {
            int position = moved.indexOf(over);
            return position < 0 ? over : new RexInputRef(firstResult + position, over.getType());
          }
        };
    return Columns.replacing(project, window, toResults.apply(project.getProjects()));
  }

  private static RelNode window(
      RelNode input, List<OverCall> overs, List<RexFieldCollation> order, boolean stream) {
    Columns columns = new Columns(input);
    List<WindowCall> calls = overs.stream().map(over -> over.build(columns)).toList();
    List<RelFieldCollation> keys = new ArrayList<>();
    for (RexFieldCollation key : order) {
      keys.add(
          new RelFieldCollation(
              columns.indexOf(key.left), key.getDirection(), key.getNullDirection()));
    }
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

  private static List<RexFieldCollation> orderOf(OverCall call) {
    return call.over().getWindow().orderKeys;
  }

  private static Set<RexOver> oversIn(List<RexNode> expressions) {
    Set<RexOver> found = new LinkedHashSet<>();
    new RexShuttle() {
      @Override
      public RexNode visitOver(RexOver over) {
        found.add(over);
        return over;
      }
    }.visitList(expressions);
    return found;
  }
}

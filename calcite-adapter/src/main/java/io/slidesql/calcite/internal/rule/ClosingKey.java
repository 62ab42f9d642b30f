package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.rel.StreamHop;
import io.slidesql.calcite.internal.rel.StreamOrder;
import io.slidesql.calcite.internal.time.TimeScale;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * A GROUP BY key that moves on with a stream's time, so that its groups end.
 *
 * @param input the aggregate's input, changed so that the time never goes back
 * @param span how much later a key must be to close a group
 */
record ClosingKey(RelNode input, long span) {
  /** Finds TUMBLE, HOP, a rounded time or the stream's own time behind a column. */
  static @Nullable ClosingKey find(RelNode node, int column) {
    RelNode rel = node.stripped();
    if (rel instanceof StreamHop hop && column >= hop.getInput().getRowType().getFieldCount()) {
      return below(hop, hop.windows().column(), hop.windows().size());
    }
    if (rel instanceof Project project
        && project.getProjects().get(column) instanceof RexCall call) {
      RexNode time = call.getOperands().isEmpty() ? call : call.getOperands().get(0);
      if (!(time instanceof RexInputRef ref) || !keepsOrder(call)) {
        return null;
      }
      // A cast may merely make a window's start nullable.
      ClosingKey deeper = call.isA(SqlKind.CAST) ? through(rel, ref.getIndex()) : null;
      return deeper != null && call.getType().getSqlTypeName() == ref.getType().getSqlTypeName()
          ? deeper
          : below(rel, ref.getIndex(), 1);
    }
    int handedOn = StreamTimes.inputColumn(rel, column);
    ClosingKey deeper = handedOn < 0 ? null : through(rel, handedOn);
    if (deeper == null && StreamTimes.isOrdered(rel, column)) {
      RelNode ordered = inOrder(rel, column);
      return ordered == null ? null : new ClosingKey(ordered, 1);
    }
    return deeper;
  }

  /** Returns the input with a column of real time that never goes back, or null for a number. */
  static @Nullable RelNode inOrder(RelNode input, int column) {
    TimeScale scale = TimeScale.of(input.getRowType().getFieldList().get(column).getType(), false);
    return scale == null || !scale.isRealTime()
        ? null
        : new StreamOrder(input, StreamTimes.clock(input, column, scale));
  }

  private static boolean keepsOrder(RexCall call) {
    return call.isA(List.of(SqlKind.FLOOR, SqlKind.CEIL, SqlKind.CAST))
        && List.of(call, call.getOperands().get(0)).stream()
            .allMatch(
                value ->
                    SqlTypeUtil.isTimestamp(value.getType())
                        || SqlTypeUtil.isDate(value.getType()));
  }

  private static @Nullable ClosingKey through(RelNode rel, int inputColumn) {
    ClosingKey found = find(rel.getInput(0), inputColumn);
    return found == null ? null : new ClosingKey(withInput(rel, found.input), found.span);
  }

  private static @Nullable ClosingKey below(RelNode rel, int timeColumn, long span) {
    RelNode input = rel.getInput(0);
    RelNode ordered =
        StreamTimes.followsAnotherColumn(input, timeColumn) ? null : inOrder(input, timeColumn);
    return ordered == null ? null : new ClosingKey(withInput(rel, ordered), span);
  }

  private static RelNode withInput(RelNode rel, RelNode first) {
    List<RelNode> inputs = new ArrayList<>(rel.getInputs());
    inputs.set(0, first);
    return rel.copy(rel.getTraitSet(), inputs);
  }
}

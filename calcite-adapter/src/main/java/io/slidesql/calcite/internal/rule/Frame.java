package io.slidesql.calcite.internal.rule;

import io.slidesql.calcite.internal.time.TimeScale;
import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowExclusion;
import org.jspecify.annotations.Nullable;

/**
 * A frame that looks only backwards, by how far its ends lie before the current row.
 *
 * @param start null for UNBOUNDED PRECEDING
 */
record Frame(boolean rows, @Nullable BigDecimal start, BigDecimal end) {
  /** ROWS UNBOUNDED PRECEDING. */
  static final Frame RUNNING = new Frame(true, null, BigDecimal.ZERO);

  static Frame of(RelNode input, RexWindow window) throws NotOnePass {
    if (window.getExclude() != RexWindowExclusion.EXCLUDE_NO_OTHER) {
      throw new NotOnePass(
          "a frame on a stream cannot EXCLUDE rows; end it with AND 1 PRECEDING instead");
    }
    if (window.orderKeys.isEmpty() && !window.isRows()) {
      throw new NotOnePass(
          "with neither ORDER BY nor ROWS, the frame takes in rows that a stream has yet to bring;"
              + " add ROWS UNBOUNDED PRECEDING");
    }
    BigDecimal end = offset(input, window.getUpperBound());
    BigDecimal start =
        window.getLowerBound().isUnboundedPreceding()
            ? null
            : offset(input, window.getLowerBound());
    if (start != null && start.compareTo(end) < 0) {
      throw new NotOnePass("the frame starts after it ends; swap its bounds");
    }
    return new Frame(window.isRows(), start, end);
  }

  private static BigDecimal offset(RelNode input, RexWindowBound bound) throws NotOnePass {
    if (bound.isCurrentRow()) {
      return BigDecimal.ZERO;
    }
    RexNode offset = bound.getOffset();
    if (bound.isFollowing() || offset == null) {
      throw new NotOnePass(
          "a FOLLOWING frame needs rows that a stream has yet to bring;"
              + " end the frame at CURRENT ROW or before it");
    }
    Constants.Constant constant = Constants.find(input, offset);
    if (constant == null
        || !(constant.value() instanceof Number number)
        || number.doubleValue() < 0
        || offset.getType().getSqlTypeName().isYearMonth()) {
      throw new NotOnePass(
          "a frame's offset on a stream must be a constant number or day-time interval, 0 or more");
    }
    return new BigDecimal(number.toString());
  }

  /** Returns whether the frame measures how far apart two ORDER BY values are. */
  boolean measuresDistance() {
    return !rows && (end.signum() > 0 || (start != null && start.signum() > 0));
  }

  /** Returns how many rows or ticks before the current row the frame ends. */
  long delay(TimeScale scale) {
    return (rows ? TimeScale.WHOLE : scale).distance(end, RoundingMode.CEILING);
  }

  /** Returns the frame as a window that ends {@link #delay} before the current row. */
  Window window(TimeScale scale) throws NotOnePass {
    if (start == null) {
      return Window.all();
    }
    long length = (rows ? TimeScale.WHOLE : scale).distance(start, RoundingMode.FLOOR);
    if (length < delay(scale)) {
      throw new NotOnePass("no value of the ORDER BY column can lie inside the frame");
    }
    if (length == Long.MAX_VALUE) {
      return Window.all();
    }
    return rows ? Window.rows(length - delay(scale) + 1) : Window.time(length - delay(scale));
  }
}

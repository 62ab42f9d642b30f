package io.slidesql.calcite.internal.rule;

import com.google.common.math.LongMath;
import io.slidesql.calcite.internal.aggregate.Accumulators;
import io.slidesql.calcite.internal.aggregate.Measure;
import io.slidesql.calcite.internal.operator.WindowCall;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.time.TimeScale;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.sketch.Window;
import java.util.List;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** A call under OVER that can be computed in one pass. */
final class OverCall {
  private static final int MILLIONTHS_DIGITS = 6;

  private final RexOver over;
  private final CallBinder binder;
  private final boolean stream;
  private final Frame frame;
  private final TimeScale scale;
  private final Window window;
  private final Accumulator.Factory factory;

  private OverCall(RelNode input, RexOver over, CallBinder binder, boolean stream)
      throws NotOnePass {
    this.over = over;
    this.binder = binder;
    this.stream = stream;
    boolean byPosition = over.isA(SqlKind.ROW_NUMBER) || over.isA(SqlKind.LAG);
    this.frame = byPosition ? Frame.RUNNING : Frame.of(input, over.getWindow());
    this.scale = checkOrder();
    this.window = combine(frame.window(scale), binder.ownWindow());
    this.factory = Accumulators.delayed(accumulators(input), frame.rows(), frame.delay(scale));
  }

  /** Returns the call, or null if it needs more than one pass, as on a stream it may not. */
  static @Nullable OverCall of(RelNode input, RexOver over, boolean stream) {
    try {
      return check(input, over, stream);
    } catch (FunctionException e) {
      throw QueryException.at(e, over.getParserPosition());
    }
  }

  private static @Nullable OverCall check(RelNode input, RexOver over, boolean stream) {
    CallBinder binder = new CallBinder(input, over);
    try {
      return new OverCall(input, over, binder, stream);
    } catch (NotOnePass e) {
      if (stream) {
        throw new FunctionException(binder.name(), String.valueOf(e.getMessage()));
      }
      return null;
    }
  }

  RexOver over() {
    return over;
  }

  Frame frame() {
    return frame;
  }

  private TimeScale checkOrder() throws NotOnePass {
    List<RexFieldCollation> keys = over.getWindow().orderKeys;
    if (keys.isEmpty() || !(stream || frame.measuresDistance())) {
      return TimeScale.WHOLE;
    }
    RelDataType type = keys.get(0).left.getType();
    TimeScale found = TimeScale.of(type, true);
    if (keys.size() > 1 || found == null) {
      throw new NotOnePass(
          "on a stream, ORDER BY takes one column of times or numbers;"
              + " rows with equal times keep their order of arrival");
    }
    if (stream && keys.get(0).getDirection().isDescending()) {
      throw new NotOnePass("a stream cannot be read backwards; leave out DESC");
    }
    boolean exact = SqlTypeUtil.isDecimal(type) && type.getScale() <= MILLIONTHS_DIGITS;
    if (!stream && found == TimeScale.MILLIONTHS && !exact) {
      throw new NotOnePass("the ORDER BY values would be rounded");
    }
    return found;
  }

  /** Returns the one window that honours both the frame and the call's own arguments. */
  private Window combine(Window ofFrame, Window own) throws NotOnePass {
    boolean hasOwnTime = binder.time() != null && !timeIsClock();
    boolean delayedInTime = !frame.rows() && frame.end().signum() > 0;
    if (own.kind() == Window.Kind.ALL) {
      return ofFrame;
    }
    if (ofFrame.kind() == Window.Kind.ALL && !delayedInTime) {
      return own;
    }
    if (ofFrame.kind() == own.kind()
        && binder.filter() == null
        && (frame.rows() || !(hasOwnTime || delayedInTime))) {
      return ofFrame.length() < own.length() ? ofFrame : own;
    }
    throw new NotOnePass(
        "the frame and the arguments each name a window; drop the arguments,"
            + " or use the frame ROWS UNBOUNDED PRECEDING");
  }

  /** On a stream, a {@code time} argument that orders it takes late rows as the stream does. */
  private boolean timeIsClock() {
    List<RexFieldCollation> keys = over.getWindow().orderKeys;
    return stream && !keys.isEmpty() && keys.get(0).left.equals(binder.time());
  }

  private Accumulator.Factory accumulators(RelNode input) throws NotOnePass {
    if (over.ignoreNulls()) {
      throw new NotOnePass("IGNORE NULLS does not work on a stream; leave NULLs out with WHERE");
    }
    if (over.isA(SqlKind.LAG)) {
      return lag(input);
    }
    if (over.isDistinct() && window.kind() != Window.Kind.ALL) {
      throw new NotOnePass(
          "on a stream, DISTINCT under OVER needs a frame that starts at UNBOUNDED PRECEDING");
    }
    if (skipsFilteredRows() && frame.end().signum() > 0) {
      throw new NotOnePass(
          "with FILTER and a window among the arguments, the frame must end at the current row");
    }
    Accumulator.Factory found =
        over.isA(SqlKind.ROW_NUMBER)
            ? Accumulators.builtIn(SqlKind.COUNT, SqlTypeName.BIGINT, window)
            : binder.factory(window);
    if (found == null) {
      throw new NotOnePass(
          "it does not work under OVER on a stream; COUNT, SUM, AVG, MIN, MAX, VAR_*, STDDEV_*,"
              + " ROW_NUMBER, LAG and the WINDOW_* functions do");
    }
    return found;
  }

  private Accumulator.Factory lag(RelNode input) throws NotOnePass {
    List<RexNode> operands = over.getOperands();
    Constants.Constant offset =
        operands.size() > 1 ? Constants.find(input, operands.get(1)) : new Constants.Constant(1);
    Constants.Constant fallback =
        operands.size() > 2
            ? Constants.find(
                input, input.getCluster().getRexBuilder().makeCast(over.getType(), operands.get(2)))
            : new Constants.Constant(null);
    if (offset == null
        || fallback == null
        || !(offset.value() instanceof Number rows)
        || rows.longValue() < 0) {
      throw new NotOnePass(
          "on a stream, the offset must be a constant of 0 or more, and the default a constant");
    }
    return Accumulators.lag(rows.longValue(), fallback.value());
  }

  /** A frame counts every row, but a window among the arguments only the rows that it is fed. */
  private boolean skipsFilteredRows() {
    return binder.filter() != null && binder.ownWindow().kind() != Window.Kind.ALL;
  }

  WindowCall build(Columns columns) {
    RexNode filter = binder.filter();
    Measure.Time time = timeIsClock() ? null : binder.time(columns);
    Measure measure =
        new Measure(
            over.toString(),
            factory,
            binder.input(columns),
            time,
            filter == null
                ? null
                : new Measure.Filter(columns.indexOf(filter), !skipsFilteredRows()));
    boolean emptiesInTime =
        window.kind() == Window.Kind.TIME
            && time == null
            && !skipsFilteredRows()
            && !(frame.rows() && frame.end().signum() > 0);
    return new WindowCall(
        measure,
        over.getType(),
        over.getWindow().partitionKeys.stream().map(columns::indexOf).toList(),
        !frame.rows() && (!stream || frame.end().signum() == 0),
        emptiesInTime
            ? LongMath.saturatedAdd(window.length(), frame.delay(scale))
            : WindowCall.FOR_EVER);
  }
}

package io.slidesql.calcite.internal.aggregate;

import io.slidesql.internal.function.Accumulator;
import io.slidesql.sketch.Window;
import java.util.function.Supplier;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Makes the accumulators of SQL's own aggregates. */
public final class Accumulators {
  private Accumulators() {}

  /** Returns the factory for an aggregate with the given result type, or null if there is none. */
  public static Accumulator.@Nullable Factory builtIn(
      SqlKind kind, RelDataType type, Window window) {
    return switch (kind) {
      case COUNT -> ExactAccumulator.factory(() -> new Count(window));
      case MIN, MAX -> ExactAccumulator.factory(() -> new Extreme(window, kind == SqlKind.MAX));
      case SUM, SUM0 -> sum(type, window, kind == SqlKind.SUM0);
      default -> null;
    };
  }

  private static Accumulator.@Nullable Factory sum(
      RelDataType type, Window window, boolean zeroIfEmpty) {
    if (SqlTypeUtil.isApproximateNumeric(type)) {
      DoubleTotal.Result result =
          zeroIfEmpty ? DoubleTotal.Result.SUM_OR_ZERO : DoubleTotal.Result.SUM;
      return ExactAccumulator.factory(() -> new DoubleTotal(window, result));
    }
    boolean whole = !SqlTypeUtil.isDecimal(type);
    return SqlTypeUtil.isExactNumeric(type) || SqlTypeUtil.isInterval(type)
        ? ExactAccumulator.factory(() -> new DecimalTotal(window, whole, zeroIfEmpty))
        : null;
  }

  public static Accumulator.Factory mean(Window window) {
    return ExactAccumulator.factory(() -> new DoubleTotal(window, DoubleTotal.Result.MEAN));
  }

  public static Accumulator.Factory distinct(Accumulator.Factory target) {
    return ExactAccumulator.factory(() -> new Distinct(target.create()));
  }

  public static Accumulator.Factory lag(long rows, @Nullable Object fallback) {
    return unsaved(() -> new Delay(new Latest(fallback), true, rows));
  }

  /** Returns a factory whose accumulators see each row {@code length} rows or ticks later. */
  public static Accumulator.Factory delayed(
      Accumulator.Factory target, boolean byRows, long length) {
    return length == 0 ? target : unsaved(() -> new Delay(target.create(), byRows, length));
  }

  private static Accumulator.Factory unsaved(Supplier<Accumulator> empty) {
    return Accumulator.Factory.of(
        empty,
        state -> {
          throw ExactAccumulator.neverSaved();
        });
  }
}

package io.slidesql.calcite.internal.aggregate;

import io.slidesql.internal.function.Accumulator;
import io.slidesql.sketch.Window;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Makes the accumulators of SQL's own aggregates. */
public final class Accumulators {
  private Accumulators() {}

  /** Returns the factory for an aggregate with the given result type, or null if there is none. */
  public static Accumulator.@Nullable Factory builtIn(
      SqlKind kind, SqlTypeName type, Window window) {
    return switch (kind) {
      case COUNT -> ExactAccumulator.factory(() -> new Count(window));
      case MIN, MAX -> ExactAccumulator.factory(() -> new Extreme(window, kind == SqlKind.MAX));
      case SUM, SUM0 -> sum(type, window, kind == SqlKind.SUM0);
      default -> null;
    };
  }

  private static Accumulator.@Nullable Factory sum(
      SqlTypeName type, Window window, boolean zeroIfEmpty) {
    if (SqlTypeName.APPROX_TYPES.contains(type)) {
      DoubleTotal.Result result =
          zeroIfEmpty ? DoubleTotal.Result.SUM_OR_ZERO : DoubleTotal.Result.SUM;
      return ExactAccumulator.factory(() -> new DoubleTotal(window, result));
    }
    boolean whole = type != SqlTypeName.DECIMAL;
    return SqlTypeName.EXACT_TYPES.contains(type) || SqlTypeName.INTERVAL_TYPES.contains(type)
        ? ExactAccumulator.factory(() -> new DecimalTotal(window, whole, zeroIfEmpty))
        : null;
  }

  public static Accumulator.Factory mean(Window window) {
    return ExactAccumulator.factory(() -> new DoubleTotal(window, DoubleTotal.Result.MEAN));
  }

  /** Sums the products of pairs' deviations, and divides by a function of their count. */
  public static Accumulator.Factory covariance(Window window, LongUnaryOperator divisor) {
    return ExactAccumulator.factory(() -> new Covariance(window, divisor));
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

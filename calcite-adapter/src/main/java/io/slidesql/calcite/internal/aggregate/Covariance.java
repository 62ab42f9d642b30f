package io.slidesql.calcite.internal.aggregate;

import io.slidesql.sketch.Window;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** COVAR_* and REGR_SXX of pairs. Its sums are exact, so values far from 0 lose no digits. */
final class Covariance extends ExactAccumulator {
  private final LongUnaryOperator divisor;
  private final ExactSum xs = new ExactSum();
  private final ExactSum ys = new ExactSum();
  private final ExactSum products = new ExactSum();
  private final RowQueue pairs = new RowQueue();
  private long count;

  Covariance(Window window, LongUnaryOperator divisor) {
    super(window);
    this.divisor = divisor;
  }

  @Override
  public void add(long time, Object value) {
    long position = nextRow(time);
    double[] pair = (double[]) value;
    tally(pair, 1);
    if (sliding()) {
      pairs.add(position, pair.clone());
    }
  }

  @Override
  void expireBefore(long start) {
    while (pairs.size() > 0 && pairs.position(0) < start) {
      tally((double[]) Objects.requireNonNull(pairs.get(0)), -1);
      pairs.removeFirst();
    }
  }

  private void tally(double[] pair, int sign) {
    double rounded = pair[0] * pair[1];
    xs.add(pair[0], sign);
    ys.add(pair[1], sign);
    products.add(rounded, sign);
    products.add(Math.fma(pair[0], pair[1], -rounded), sign);
    count += sign;
  }

  @Override
  public @Nullable Object result() {
    if (count == 0 || divisor.applyAsLong(count) == 0) {
      return null;
    }
    if (!products.isFinite()) {
      return Double.NaN;
    }
    BigDecimal scaled =
        products
            .exact()
            .multiply(BigDecimal.valueOf(count))
            .subtract(xs.exact().multiply(ys.exact()));
    return scaled.doubleValue() / count / divisor.applyAsLong(count);
  }

  @Override
  List<@Nullable Object> totals() {
    return List.of(count, xs.save(), ys.save(), products.save());
  }

  @Override
  void restoreTotals(List<?> totals) {
    count = (Long) totals.get(0);
    xs.restore((List<?>) totals.get(1));
    ys.restore((List<?>) totals.get(2));
    products.restore((List<?>) totals.get(3));
  }

  @Override
  public long sizeInBytes() {
    return 500 + pairs.sizeInBytes();
  }
}

package io.slidesql.calcite.internal.aggregate;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.PointColumn;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.internal.function.Accumulator;
import io.slidesql.internal.function.FunctionException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Feeds the rows of one batch to the accumulators of one call. */
public final class Feed {
  private final Measure measure;
  private final Batch batch;
  private final @Nullable Column values;
  private final boolean asDouble;
  private final double @Nullable [] point;

  Feed(Measure measure, Batch batch) {
    Measure.Input input = measure.input();
    this.measure = measure;
    this.batch = batch;
    this.values = input == null ? null : batch.column(input.column());
    this.asDouble = input != null && input.form() == Measure.Form.DOUBLE;
    this.point =
        input != null && input.form() == Measure.Form.POINT && values instanceof PointColumn points
            ? new double[points.dimensions()]
            : null;
  }

  /** Adds a row, which the operator sees at {@code clock}. */
  public void add(Accumulator state, long clock, int row) {
    Measure.Filter filter = measure.filter();
    Measure.Time time = measure.time();
    try {
      if (filter == null || Boolean.TRUE.equals(batch.column(filter.column()).get(row))) {
        addValue(
            state,
            time == null
                ? clock
                : time.position().applyAsLong(batch.column(time.column()).get(row)),
            row);
      } else if (filter.keepsPlace()) {
        state.addNull(clock);
      }
    } catch (FunctionException e) {
      throw QueryException.of(e, batch.place(row));
    }
  }

  private void addValue(Accumulator state, long time, int row) {
    if (values == null) {
      state.addDouble(time, 0);
    } else if (values.isNull(row)) {
      state.addNull(time);
    } else if (point != null) {
      ((PointColumn) values).read(row, point);
      state.add(time, point);
    } else if (asDouble) {
      state.addDouble(time, values.getDouble(row));
    } else {
      Object value = Objects.requireNonNull(values.get(row));
      state.add(time, Objects.requireNonNull(measure.input()).convert().apply(value));
    }
  }
}

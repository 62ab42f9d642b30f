package io.slidesql.calcite.internal.live;

import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.calcite.internal.source.Disorder;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.time.StreamClock;
import io.slidesql.calcite.internal.time.TimeScale;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the column that a stream's option {@code time} names. */
public final class StreamTime {
  private StreamTime() {}

  /** Returns the stream's clock, or null if it has no such option. */
  public static @Nullable StreamClock clock(String stream, List<Field> fields, Disorder disorder) {
    if (disorder.time() == null) {
      return null;
    }
    for (int column = 0; column < fields.size(); column++) {
      Field field = fields.get(column);
      TimeScale scale = TimeScale.of(field.sqlType(SqlTypes.newFactory()), false);
      if (scale != null && field.name().equalsIgnoreCase(disorder.time())) {
        return new StreamClock(column, stream + "." + field.name(), scale, disorder);
      }
    }
    throw new QueryException(
        "the option time must name a column of times or numbers, but is '%s'; %s has %s"
            .formatted(
                disorder.time(),
                stream,
                fields.stream()
                    .map(field -> field.name() + " " + field.type())
                    .collect(Collectors.joining(", "))));
  }
}

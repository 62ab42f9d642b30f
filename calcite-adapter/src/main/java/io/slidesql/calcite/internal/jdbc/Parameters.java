package io.slidesql.calcite.internal.jdbc;

import io.slidesql.calcite.internal.source.QueryException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/** Turns JDBC parameter values into the engine's. */
public final class Parameters {
  private Parameters() {}

  public static List<@Nullable Object> toEngine(List<@Nullable TypedValue> values) {
    List<@Nullable Object> converted = new ArrayList<>(values.size());
    for (TypedValue value : values) {
      if (value == null) {
        throw new QueryException("parameter " + (converted.size() + 1) + " has no value");
      }
      converted.add(value.toLocal());
    }
    return converted;
  }
}

package io.slidesql.flink.internal.function;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Signature;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.flink.table.types.logical.LogicalType;
import org.jspecify.annotations.Nullable;

/**
 * Binds constants as they come with the rows, since Flink shows an aggregate none beforehand. All
 * keys share the result.
 */
final class ConstantBinder {
  /** Flink gives one function object all the calls of a query that have the same types. */
  private static final int MOST_REMEMBERED = 256;

  private final Signature signature;
  private final List<LogicalType> types;
  private final int[] positions;
  private final Map<List<Object>, BoundCall> remembered = new HashMap<>();

  ConstantBinder(Signature signature, List<LogicalType> types) {
    this.signature = signature;
    this.types = types;
    this.positions = IntStream.range(0, types.size()).filter(signature::isConstant).toArray();
  }

  Signature signature() {
    return signature;
  }

  /** Binds the constants among a row's arguments. */
  BoundCall bindRow(@Nullable Object[] row) {
    List<Object> constants = new ArrayList<>();
    for (int position : positions) {
      Object value = constantAt(row, position);
      if (value == null) {
        // Binding says which argument must not be NULL.
        signature.bind(each -> constantAt(row, each));
      }
      constants.add(Objects.requireNonNull(value));
    }
    return bind(constants);
  }

  BoundCall bind(List<Object> constants) {
    if (remembered.size() == MOST_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(
        constants,
        values ->
            new BoundCall(
                values,
                signature.bind(position -> values.get(Arrays.binarySearch(positions, position)))));
  }

  /** Returns whether saved constants are as many as this call's, with options in the same place. */
  boolean fits(List<Object> constants) {
    return constants.size() == positions.length
        && IntStream.range(0, positions.length)
            .allMatch(
                i ->
                    (constants.get(i) instanceof String)
                        == (FlinkValues.typeOf(types.get(positions[i])) == ArgumentType.TEXT));
  }

  /**
   * Returns the position of a constant that is not as it was bound, or {@link Signature#ABSENT}.
   */
  int changedConstant(BoundCall bound, @Nullable Object[] row) {
    for (int i = 0; i < positions.length; i++) {
      if (!bound.constants().get(i).equals(constantAt(row, positions[i]))) {
        return positions[i];
      }
    }
    return Signature.ABSENT;
  }

  private @Nullable Object constantAt(@Nullable Object[] row, int position) {
    return canonical(FlinkValues.convert(row[position], types.get(position)));
  }

  /** Makes every number a Long or a Double, so that a stored constant has one of four classes. */
  private static @Nullable Object canonical(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float || value instanceof BigDecimal) {
      return ((Number) value).doubleValue();
    }
    return value instanceof Number whole ? (Object) whole.longValue() : value;
  }
}

package io.slidesql.h2;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.Aggregation;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.ResultType;
import io.slidesql.internal.function.Signature;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.h2.api.Aggregate;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of the catalogue, as H2 calls it. H2 tells the argument types only to an instance
 * that it throws away, so the one that is fed learns them, and the constants, from its first row.
 */
abstract class CatalogueAggregate implements Aggregate {
  private final AggregateDefinition definition;
  private @Nullable Started started;

  private record Started(
      Signature signature, List<@Nullable Object> firstRow, Aggregation aggregation) {}

  CatalogueAggregate(String name) {
    this.definition = (AggregateDefinition) Catalogue.find(name).orElseThrow();
  }

  @Override
  public final int getInternalType(int[] inputTypes) throws SQLException {
    // A parameter has no type yet, and the types say which argument is which.
    if (Arrays.stream(inputTypes).skip(1).noneMatch(code -> code == Value.UNKNOWN)) {
      try {
        Signature.of(definition, Arrays.stream(inputTypes).mapToObj(H2Values::typeOfCode).toList());
      } catch (FunctionException e) {
        throw H2Values.error(e);
      }
    }
    return switch (definition.result()) {
      case INTEGER -> Value.INTEGER;
      case BIGINT -> Value.BIGINT;
      case DOUBLE -> Value.DOUBLE;
      case JSON -> Value.VARCHAR;
      case VARBINARY -> Value.VARBINARY;
    };
  }

  @Override
  public final void add(@Nullable Object arguments) throws SQLException {
    // One argument comes bare. No aggregate takes an array alone, so an array holds several.
    @Nullable Object[] row =
        arguments instanceof Object[] several ? several : new @Nullable Object[] {arguments};
    try {
      if (started == null) {
        started = start(row);
      }
      add(started, row);
    } catch (IllegalArgumentException e) {
      throw H2Values.error(new FunctionException(definition.name(), e));
    } catch (FunctionException e) {
      throw H2Values.error(e);
    }
  }

  @Override
  public final @Nullable Object getResult() throws SQLException {
    if (started == null) {
      return definition.result() == ResultType.BIGINT ? (Object) 0L : null;
    }
    try {
      return started.aggregation().result();
    } catch (IllegalArgumentException e) {
      throw H2Values.error(new FunctionException(definition.name(), e));
    } catch (FunctionException e) {
      throw H2Values.error(e);
    }
  }

  private Started start(@Nullable Object[] row) throws SQLException {
    List<ArgumentType> types = Arrays.stream(row).map(H2Values::typeOf).toList();
    Signature signature = Signature.of(definition, types);
    @Nullable Object[] values = new Object[row.length];
    for (int i = 0; i < row.length; i++) {
      values[i] = signature.isConstant(i) ? H2Values.convert(row[i], types.get(i)) : null;
    }
    return new Started(
        signature, Arrays.asList(row), signature.bind(position -> values[position]).start());
  }

  private void add(Started call, @Nullable Object[] row) throws SQLException {
    Signature signature = call.signature();
    for (int i = 1; i < row.length; i++) {
      if (signature.isConstant(i) && !Objects.equals(row[i], call.firstRow().get(i))) {
        throw signature.notConstant(i);
      }
    }
    ArgumentType type = H2Values.typeOf(row[0]);
    definition.input().check(definition.name(), type);
    int time = signature.timePosition();
    call.aggregation()
        .addRow(
            H2Values.convert(row[0], type),
            time == Signature.ABSENT ? null : H2Values.convert(row[time], signature.typeAt(time)));
  }
}

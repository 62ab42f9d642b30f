package io.slidesql.h2;

import io.slidesql.internal.function.AggregateDefinition;
import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.RowAggregation;
import io.slidesql.internal.function.Signature;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.h2.api.Aggregate;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate of the catalogue, as H2 calls it. H2 tells the argument types only to an instance
 * that it throws away, so the one that is fed learns them, and the constants, from its first row.
 */
abstract class CatalogueAggregate implements Aggregate {
  private final AggregateDefinition definition;
  private @Nullable RowAggregation state;

  CatalogueAggregate(String name) {
    this.definition = Catalogue.aggregate(name);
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
      if (state == null) {
        List<ArgumentType> types = Arrays.stream(row).map(H2Values::typeOf).toList();
        state = new RowAggregation(Signature.of(definition, types));
      }
      // The first row's input may have been NULL, which has no type.
      definition.input().check(definition.name(), H2Values.typeOf(row[0]));
      @Nullable Object[] values = new Object[row.length];
      for (int i = 0; i < row.length; i++) {
        values[i] = H2Values.convert(row[i]);
      }
      state.add(values);
    } catch (IllegalArgumentException e) {
      throw H2Values.error(new FunctionException(definition.name(), e));
    } catch (FunctionException e) {
      throw H2Values.error(e);
    }
  }

  @Override
  public final @Nullable Object getResult() throws SQLException {
    try {
      return state == null ? definition.resultOfNoRows() : state.result();
    } catch (FunctionException e) {
      throw H2Values.error(e);
    }
  }
}

package io.slidesql.h2;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.FunctionException;
import io.slidesql.internal.function.ScalarDefinition;
import io.slidesql.internal.function.TableDefinition;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.h2.engine.Constants;
import org.h2.tools.SimpleResultSet;
import org.h2.value.Value;
import org.h2.value.ValueToObjectConverter;
import org.jspecify.annotations.Nullable;

/**
 * The catalogue's scalar and table functions, as the generated class {@code Functions} calls them.
 */
final class CatalogueCalls {
  private CatalogueCalls() {}

  static @Nullable Object scalar(ScalarDefinition function, Value[] arguments) throws SQLException {
    try {
      List<ArgumentType> types = new ArrayList<>(arguments.length);
      @Nullable Object[] values = new Object[arguments.length];
      for (int i = 0; i < arguments.length; i++) {
        Object value = toObject(arguments[i]);
        types.add(H2Values.typeOf(value));
        values[i] = H2Values.convert(value);
      }
      function.check(types);
      return function.apply(values);
    } catch (IllegalArgumentException e) {
      throw H2Values.error(new FunctionException(function.name(), e));
    } catch (FunctionException e) {
      throw H2Values.error(e);
    }
  }

  static ResultSet table(TableDefinition function, Connection connection, Value argument)
      throws SQLException {

    boolean upperCase = connection.getMetaData().storesUpperCaseIdentifiers();
    SimpleResultSet rows = new SimpleResultSet();
    for (TableDefinition.Column column : function.columns()) {
      int type =
          switch (column.type()) {
            case INTEGER -> Types.INTEGER;
            case BIGINT -> Types.BIGINT;
            case DOUBLE -> Types.DOUBLE;
            case JSON -> Types.VARCHAR;
            case VARBINARY -> Types.VARBINARY;
          };
      String label = upperCase ? column.name().toUpperCase(Locale.ROOT) : column.name();
      rows.addColumn(label, type, Constants.MAX_STRING_LENGTH, 0);
    }
    try {
      Object value = toObject(argument);
      function.check(List.of(H2Values.typeOf(value)));
      function.apply(H2Values.convert(value)).forEach(rows::addRow);
      return rows;
    } catch (IllegalArgumentException e) {
      throw H2Values.error(new FunctionException(function.name(), e));
    } catch (FunctionException e) {
      throw H2Values.error(e);
    }
  }

  private static @Nullable Object toObject(Value value) {
    return switch (H2Values.typeOfCode(value.getValueType())) {
      case TEXT -> value.getString();
      case BYTES -> value.getBytesNoCopy();
      default -> ValueToObjectConverter.valueToDefaultObject(value, null, false);
    };
  }
}

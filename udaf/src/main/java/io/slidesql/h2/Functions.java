package io.slidesql.h2;

import io.slidesql.internal.function.ArgumentType;
import io.slidesql.internal.function.Catalogue;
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
 * The scalar and table functions, for H2 to call. Databases store these methods' names, so they
 * never change.
 */
public final class Functions {
  private static final ScalarDefinition CLUSTER_OF = scalar("CLUSTER_OF");
  private static final ScalarDefinition CLUSTER_DISTANCE = scalar("CLUSTER_DISTANCE");
  private static final ScalarDefinition CLUSTER_COST = scalar("CLUSTER_COST");
  private static final ScalarDefinition SKETCH_RESULT = scalar("SKETCH_RESULT");

  private Functions() {}

  public static @Nullable Integer clusterOf(Value... arguments) throws SQLException {
    return (Integer) call(CLUSTER_OF, arguments);
  }

  public static @Nullable Double clusterDistance(Value... arguments) throws SQLException {
    return (Double) call(CLUSTER_DISTANCE, arguments);
  }

  public static @Nullable Double clusterCost(Value... arguments) throws SQLException {
    return (Double) call(CLUSTER_COST, arguments);
  }

  public static @Nullable String sketchResult(Value... arguments) throws SQLException {
    return (String) call(SKETCH_RESULT, arguments);
  }

  public static ResultSet clusterCenters(Connection connection, Value model) throws SQLException {
    return rows("CLUSTER_CENTERS", connection, model);
  }

  private static ScalarDefinition scalar(String name) {
    return (ScalarDefinition) Catalogue.find(name).orElseThrow();
  }

  private static @Nullable Object call(ScalarDefinition function, Value[] arguments)
      throws SQLException {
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

  private static ResultSet rows(String name, Connection connection, Value argument)
      throws SQLException {
    TableDefinition function = (TableDefinition) Catalogue.find(name).orElseThrow();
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
      function.parameter().check(name, H2Values.typeOf(value));
      function.apply(value).forEach(rows::addRow);
      return rows;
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

package io.slidesql.calcite.internal.insert;

import com.google.common.collect.Lists;
import io.slidesql.calcite.internal.plan.Plan;
import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.value.Coercion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlUnknownLiteral;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** INSERT ... VALUES. Literals, parameters and arrays of those need no planning; the rest does. */
public final class InsertValues implements Insertion {
  /** Keeps the code that is compiled for one query within what a Java method may hold. */
  private static final int EXPRESSIONS_PER_QUERY = 32;

  /** Gives one value, from the parameters and the values of the expressions. */
  private interface Cell {
    @Nullable Object get(List<@Nullable Object> parameters, List<@Nullable Object> computed);
  }

  private final Destination destination;
  private final RelDataTypeFactory factory = SqlTypes.newFactory();
  private final List<Cell[]> rows = new ArrayList<>();
  private final List<SqlNode> expressions = new ArrayList<>();
  private final List<SqlTypeName> expressionTypes = new ArrayList<>();
  private final List<Subquery> subqueries = new ArrayList<>();
  private final Map<Integer, RelDataType> parameterTypes = new TreeMap<>();

  public InsertValues(Destination destination, SqlCall values, Function<SqlNode, Plan> planner) {
    this.destination = destination;
    for (SqlNode row : values.getOperandList()) {
      List<SqlNode> nodes = ((SqlCall) row).getOperandList();
      destination.checkWidth(nodes.size());
      Cell[] cells = new Cell[nodes.size()];
      Arrays.setAll(cells, place -> cell(nodes.get(place), destination.field(place)));
      rows.add(cells);
    }
    for (List<SqlNode> some : Lists.partition(expressions, EXPRESSIONS_PER_QUERY)) {
      SqlParserPos position = some.get(0).getParserPosition();
      SqlCall row = SqlStdOperatorTable.ROW.createCall(position, some);
      Subquery query = new Subquery(SqlStdOperatorTable.VALUES.createCall(position, row), planner);
      subqueries.add(query);
      expressionTypes.addAll(query.columnTypes());
      parameterTypes.putAll(query.parameterTypes());
    }
  }

  private Cell cell(SqlNode node, Field field) {
    if (node instanceof SqlDynamicParam parameter) {
      int index = parameter.getIndex();
      parameterTypes.put(index, field.sqlType(factory));
      return (parameters, computed) -> parameters.get(index);
    }
    if (node.getKind() == SqlKind.DEFAULT
        || (node instanceof SqlLiteral literal && literal.getTypeName() == SqlTypeName.NULL)) {
      return (parameters, computed) -> null;
    }
    Object constant = node instanceof SqlLiteral literal ? constant(literal, field) : null;
    if (constant != null) {
      return (parameters, computed) -> constant;
    }
    if (node.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
      Field coordinate = new Field(field.name(), SqlTypeName.DOUBLE);
      List<Cell> cells =
          ((SqlCall) node).getOperandList().stream().map(part -> cell(part, coordinate)).toList();
      return (parameters, computed) -> {
        List<@Nullable Object> point = new ArrayList<>(cells.size());
        cells.forEach(cell -> point.add(cell.get(parameters, computed)));
        return point;
      };
    }
    int index = expressions.size();
    expressions.add(node);
    return (parameters, computed) ->
        Coercion.typed(computed.get(index), expressionTypes.get(index), field);
  }

  /** Returns a literal's value, or null for the kinds that are left to the planner. */
  private static @Nullable Object constant(SqlLiteral literal, Field field) {
    if (literal instanceof SqlUnknownLiteral tagged) {
      return tagged.tag.equals(field.type().getName()) ? tagged.getValue() : null;
    }
    if (literal instanceof SqlNumericLiteral) {
      return literal.bigDecimalValue();
    }
    if (literal instanceof SqlCharStringLiteral) {
      return literal.toValue();
    }
    return literal.getValue() instanceof Boolean truth ? truth : null;
  }

  @Override
  public List<RelDataType> parameterTypes() {
    return List.copyOf(parameterTypes.values());
  }

  @Override
  public long[] execute(List<List<@Nullable Object>> parameterSets, Runner runner) {
    Destination.Gathering gathered = destination.gather((long) parameterSets.size() * rows.size());
    @Nullable Object[] values = new Object[rows.get(0).length];
    List<@Nullable Object> computed = new ArrayList<>();
    for (List<@Nullable Object> parameters : parameterSets) {
      computed.clear();
      for (Subquery query : subqueries) {
        query.run(runner, parameters, row -> computed.addAll(Arrays.asList(row)));
      }
      for (Cell[] cells : rows) {
        for (int place = 0; place < cells.length; place++) {
          values[place] = cells[place].get(parameters, computed);
        }
        gathered.add(values);
      }
    }
    gathered.insert();
    long[] counts = new long[parameterSets.size()];
    Arrays.fill(counts, rows.size());
    return counts;
  }
}

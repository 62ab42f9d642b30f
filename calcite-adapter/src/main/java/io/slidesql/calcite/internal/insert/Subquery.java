package io.slidesql.calcite.internal.insert;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.plan.Plan;
import io.slidesql.calcite.internal.rel.Flow;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.QueryException;
import io.slidesql.calcite.internal.value.Coercion;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.jspecify.annotations.Nullable;

/** A query within an INSERT, which reads some of the statement's parameters. */
final class Subquery {

  private final Plan plan;
  private final Map<Integer, RelDataType> parameterTypes = new TreeMap<>();

  Subquery(SqlNode query, Function<SqlNode, Plan> planner) {
    // Calcite lists the parameters' types in the order of this walk.
    Set<Integer> indexes = new LinkedHashSet<>();
    query.accept(
        new SqlBasicVisitor<@Nullable Void>() {
          @Override
          public @Nullable Void visit(SqlDynamicParam parameter) {
            indexes.add(parameter.getIndex());
            return null;
          }
        });
    this.plan = planner.apply(query);
    Iterator<RelDataType> types = RelOptUtil.getFieldTypeList(plan.parameterType()).iterator();
    indexes.forEach(index -> parameterTypes.put(index, types.next()));
    if (Flow.of(plan.root()) == Flow.ENDLESS) {
      throw new QueryException(
          "INSERT takes a query that ends; to keep up with a stream, create a MATERIALIZED VIEW");
    }
  }

  /** Returns the types of the parameters that it reads, by their index in the statement. */
  Map<Integer, RelDataType> parameterTypes() {
    return parameterTypes;
  }

  List<SqlTypeName> columnTypes() {
    return plan.root().getRowType().getFieldList().stream()
        .map(field -> field.getType().getSqlTypeName())
        .toList();
  }

  void run(
      Insertion.Runner runner,
      List<@Nullable Object> parameters,
      Consumer<@Nullable Object[]> rows) {
    List<@Nullable Object> fitted = new ArrayList<>(parameters);
    parameterTypes.forEach(
        (index, type) -> {
          try {
            // A DECIMAL's digits are Calcite's guess, not the user's wish.
            SqlTypeName name = type.getSqlTypeName();
            Object value = parameters.get(index);
            fitted.set(
                index,
                name == SqlTypeName.DECIMAL && value != null
                    ? new BigDecimal(value.toString())
                    : Coercion.fit(value, new Field("?", name)));
          } catch (IllegalArgumentException e) {
            throw new QueryException("parameter %d: %s".formatted(index + 1, e.getMessage()), e);
          }
        });
    try (BatchCursor cursor = runner.open(plan, fitted)) {
      for (Batch batch = cursor.next(); batch != null; batch = cursor.next()) {
        for (int row = 0; row < batch.size(); row++) {
          rows.accept(batch.row(row));
        }
      }
    }
  }
}

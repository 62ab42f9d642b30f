package io.slidesql.calcite.internal.insert;

import io.slidesql.calcite.internal.plan.Plan;
import io.slidesql.calcite.internal.value.Coercion;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** INSERT ... SELECT. The query is read to its end before any row is inserted. */
public final class InsertSelect implements Insertion {
  private final Destination destination;
  private final Subquery query;
  private final List<SqlTypeName> types;

  public InsertSelect(Destination destination, SqlNode query, Function<SqlNode, Plan> planner) {
    this.destination = destination;
    this.query = new Subquery(query, planner);
    this.types = this.query.columnTypes();
    destination.checkWidth(types.size());
  }

  @Override
  public List<RelDataType> parameterTypes() {
    return List.copyOf(query.parameterTypes().values());
  }

  @Override
  public long[] execute(List<List<@Nullable Object>> parameterSets, Runner runner) {
    Destination.Gathering rows = destination.gather(0);
    long[] counts = new long[parameterSets.size()];
    for (int set = 0; set < counts.length; set++) {
      long before = rows.count();
      query.run(
          runner,
          parameterSets.get(set),
          row -> {
            for (int i = 0; i < row.length; i++) {
              row[i] = Coercion.typed(row[i], types.get(i), destination.field(i));
            }
            rows.add(row);
          });
      counts[set] = rows.count() - before;
    }
    rows.insert();
    return counts;
  }
}

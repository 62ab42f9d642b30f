package io.slidesql.calcite.internal.rel;

import com.google.common.base.Suppliers;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableCalc;
import org.apache.calcite.adapter.enumerable.EnumerableInterpretable;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableTableScan;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactoryImpl;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgramBuilder;
import org.apache.calcite.schema.QueryableTable;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of Calcite's own operators into batches. */
public final class RowsToBatches extends SingleRel implements BatchRel {
  private final Map<String, Object> stashed = new HashMap<>();
  private final Supplier<Function<DataContext, Enumerable<?>>> compiled =
      Suppliers.memoize(this::compile);

  public RowsToBatches(RelNode input) {
    super(input.getCluster(), BatchRel.traits(input.getCluster()), input);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new RowsToBatches(sole(inputs));
  }

  private Function<DataContext, Enumerable<?>> compile() {
    ScannableTable table = plainlyScanned();
    if (table != null) {
      return table::scan;
    }
    stashed.put("_conformance", SqlConformanceEnum.LENIENT);
    try {
      return EnumerableInterpretable.toBindable(
              stashed, null, asArrays(), EnumerableRel.Prefer.ARRAY)
          ::bind;
    } catch (IllegalStateException e) {
      throw cannotRun(input, e);
    }
  }

  /** Returns the input's table if its rows need no conversion, and so no generated code. */
  private @Nullable ScannableTable plainlyScanned() {
    List<RelDataType> types = RelOptUtil.getFieldTypeList(input.getRowType());
    boolean plain =
        types.size() > 1
            && types.stream()
                .allMatch(
                    type -> SqlTypeUtil.isAtomic(type) && !RelDataTypeFactoryImpl.isJavaType(type));
    return plain
            && input instanceof EnumerableTableScan scan
            && scan.getTable().unwrap(QueryableTable.class) == null
        ? scan.getTable().unwrap(ScannableTable.class)
        : null;
  }

  /** Returns the error for a plan that Calcite's own operators cannot implement. */
  public static QueryException cannotRun(RelNode plan, RuntimeException cause) {
    return new QueryException(
        "this query uses something that cannot be run; its plan is\n" + RelOptUtil.toString(plan),
        cause);
  }

  /** A table of Java objects gives them as they are, unless a projection takes them apart. */
  private EnumerableRel asArrays() {
    RexBuilder rexBuilder = getCluster().getRexBuilder();
    JavaTypeFactory types = (JavaTypeFactory) rexBuilder.getTypeFactory();
    RexProgramBuilder program = new RexProgramBuilder(input.getRowType(), rexBuilder);
    for (RexNode field : rexBuilder.identityProjects(input.getRowType())) {
      program.addProject(rexBuilder.ensureType(types.toSql(field.getType()), field, true), null);
    }
    return EnumerableCalc.create(input, program.getProgram());
  }

  @Override
  public BatchCursor open(Execution execution) {
    Function<DataContext, Enumerable<?>> code = compiled.get();
    // Waiting to fill a batch would hold a stream's rows back.
    int size = Flow.of(input) == Flow.FINITE ? Batch.ROWS : 1;
    Supplier<Enumerator<?>> start =
        () -> {
          execution.define(stashed);
          return code.apply(execution).enumerator();
        };
    return execution.own(new Batches(start, size));
  }

  private final class Batches implements BatchCursor {
    private final Supplier<Enumerator<?>> start;
    private final int size;
    private @Nullable Enumerator<?> rows;
    private boolean ended;

    Batches(Supplier<Enumerator<?>> start, int size) {
      this.start = start;
      this.size = size;
      // A subscription must begin when its query does, not when the first row is asked for.
      this.rows = Flow.of(input) == Flow.ENDLESS ? start.get() : null;
    }

    @Override
    public @Nullable Batch next() {
      if (ended) {
        return null;
      }
      if (rows == null) {
        rows = start.get();
      }
      BatchBuilder batch = BatchBuilder.of(getRowType(), size);
      while (batch.size() < size && !ended) {
        ended = !rows.moveNext();
        if (!ended) {
          batch.add(values(rows.current()));
        }
      }
      return batch.build();
    }

    private @Nullable Object[] values(@Nullable Object row) {
      return getRowType().getFieldCount() == 1
          ? new Object[] {row}
          : (Object[]) Objects.requireNonNull(row);
    }

    @Override
    public void close() {
      if (rows != null) {
        rows.close();
      }
    }
  }
}

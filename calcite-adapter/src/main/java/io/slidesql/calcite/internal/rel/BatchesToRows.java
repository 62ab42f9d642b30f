package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysType;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.linq4j.AbstractEnumerable;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.tree.Blocks;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.jspecify.annotations.Nullable;

/** Gives batches to Calcite's own operators, row by row. */
public final class BatchesToRows extends SingleRel implements EnumerableRel {
  public BatchesToRows(RelNode input) {
    super(input.getCluster(), input.getCluster().traitSetOf(EnumerableConvention.INSTANCE), input);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new BatchesToRows(sole(inputs));
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    PhysType rowFormat =
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY);
    return implementor.result(
        rowFormat,
        Blocks.toFunctionBlock(
            Expressions.call(
                implementor.stash(this, BatchesToRows.class),
                "rows",
                implementor.getRootExpression())));
  }

  /** Called by generated code. */
  public Enumerable<@Nullable Object> rows(DataContext root) {
    return new AbstractEnumerable<>() {
      @Override
      public Enumerator<@Nullable Object> enumerator() {
        return new Rows(BatchRel.open(getInput(), (Execution) root));
      }
    };
  }

  private static final class Rows implements Enumerator<@Nullable Object> {
    private final BatchCursor cursor;
    private Batch batch = new Batch(List.of(), 0);
    private int next;
    private @Nullable Object current;

    Rows(BatchCursor cursor) {
      this.cursor = cursor;
    }

    @Override
    public @Nullable Object current() {
      return current;
    }

    @Override
    public boolean moveNext() {
      while (next == batch.size()) {
        Batch more = cursor.next();
        if (more == null) {
          return false;
        }
        batch = more;
        next = 0;
      }
      @Nullable Object[] row = batch.row(next++);
      // Calcite holds a row of one column as the bare value.
      current = row.length == 1 ? row[0] : row;
      return true;
    }

    @Override
    public void reset() {
      throw new UnsupportedOperationException("a pass cannot be repeated");
    }

    @Override
    public void close() {
      cursor.close();
    }
  }
}

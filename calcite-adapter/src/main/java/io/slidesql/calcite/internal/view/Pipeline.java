package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.live.Rows;
import io.slidesql.calcite.internal.live.StreamTime;
import io.slidesql.calcite.internal.plan.SqlTypes;
import io.slidesql.calcite.internal.rel.BatchScan;
import io.slidesql.calcite.internal.rel.Execution;
import io.slidesql.calcite.internal.rel.StreamOrder;
import io.slidesql.calcite.internal.source.Field;
import io.slidesql.calcite.internal.source.SourceTable;
import io.slidesql.calcite.internal.time.PushedClock;
import io.slidesql.calcite.internal.time.StreamClock;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;

/** Takes a stream's rows through everything beneath a view's GROUP BY. */
final class Pipeline {
  private static final int HELD_ROW_BYTES = 16;

  private interface Stage {
    List<Batch> apply(Batch batch, Consumer<String> badRow);
  }

  private record Timed(PushedClock clock) implements Stage {
    @Override
    public List<Batch> apply(Batch batch, Consumer<String> badRow) {
      return clock.add(batch, badRow);
    }
  }

  private final List<Stage> stages;
  private final List<PushedClock> clocks;

  private Pipeline(List<Stage> stages) {
    this.stages = stages;
    this.clocks =
        stages.stream().filter(Timed.class::isInstance).map(s -> ((Timed) s).clock()).toList();
  }

  /** Builds the pipeline for rows that have all of the stream's columns. */
  static Pipeline of(ViewPlan plan, TableCopies copies, Supplier<Execution> executions) {
    BatchScan scan = plan.scan();
    List<Field> fields = scan.source().fields();
    List<Stage> stages = new ArrayList<>();
    StreamClock clock = StreamTime.clock(scan.name(), fields, scan.source().disorder());
    if (clock != null) {
      RelDataType all = new SourceTable(scan.source(), true).getRowType(SqlTypes.newFactory());
      stages.add(new Timed(new PushedClock(clock, all, false)));
    }
    BitSet scanned = TableCopies.columnsOf(scan);
    stages.add((batch, badRow) -> List.of(Rows.only(batch, scanned)));
    for (RelNode rel : plan.beneath()) {
      if (rel instanceof StreamOrder order) {
        stages.add(new Timed(new PushedClock(order.clock(), order.getRowType(), true)));
      } else {
        stages.add(new Step(copies.useIn(rel), executions)::apply);
      }
    }
    return new Pipeline(stages);
  }

  /** Returns the rows that reach the aggregate now. */
  List<Batch> add(Batch batch, Consumer<String> badRow) {
    List<Batch> rows = List.of(batch);
    for (Stage stage : stages) {
      rows = through(stage, rows, badRow);
    }
    return rows;
  }

  /** Returns a pipeline that holds the same rows, and that another thread may flush. */
  Pipeline copy() {
    return new Pipeline(
        stages.stream()
            .map(stage -> stage instanceof Timed timed ? new Timed(timed.clock().copy()) : stage)
            .toList());
  }

  /** Returns the rows that would reach the aggregate if the stream ended. */
  List<Batch> flush() {
    List<Batch> rows = new ArrayList<>();
    for (Stage stage : stages) {
      rows = through(stage, rows, countedWhenReleased -> {});
      if (stage instanceof Timed timed) {
        rows.addAll(timed.clock().flush());
      }
    }
    return rows;
  }

  private static List<Batch> through(Stage stage, List<Batch> rows, Consumer<String> badRow) {
    List<Batch> results = new ArrayList<>();
    rows.forEach(batch -> results.addAll(stage.apply(batch, badRow)));
    return results;
  }

  long heldRows() {
    return clocks.stream().mapToLong(PushedClock::heldRows).sum();
  }

  long lateRows() {
    return clocks.stream().mapToLong(PushedClock::lateRows).sum();
  }

  long sizeInBytes() {
    return clocks.stream()
        .mapToLong(clock -> clock.heldRows() * (HELD_ROW_BYTES + Rows.sizeOf(clock.sample())))
        .sum();
  }

  int clockCount() {
    return clocks.size();
  }

  void save(DataOutput out) throws IOException {
    for (PushedClock clock : clocks) {
      clock.save(out);
    }
  }

  void restore(DataInput in) throws IOException {
    for (PushedClock clock : clocks) {
      clock.restore(in);
    }
  }
}

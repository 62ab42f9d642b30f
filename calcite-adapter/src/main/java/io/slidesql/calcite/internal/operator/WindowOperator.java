package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.aggregate.Feed;
import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.batch.DoubleColumn;
import io.slidesql.calcite.internal.batch.LongColumn;
import io.slidesql.calcite.internal.function.Arguments;
import io.slidesql.calcite.internal.source.QueryContext;
import io.slidesql.calcite.internal.time.Clock;
import io.slidesql.calcite.internal.time.WholeTicks;
import io.slidesql.internal.function.Accumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Appends the result of each OVER call to every row, in one pass that keeps the rows' order. */
public final class WindowOperator {
  /** Calls whose state is kept and freed together, by their positions among all calls. */
  private record Family(Partitions partitions, List<Integer> positions) {}

  private final List<WindowCall> calls;
  private final List<Family> families = new ArrayList<>();

  private WindowOperator(List<WindowCall> calls) {
    this.calls = calls;
    Map<Object, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < calls.size(); i++) {
      WindowCall call = calls.get(i);
      Object kind = List.of(call.partition(), call.retention() == WindowCall.FOR_EVER);
      alike.computeIfAbsent(kind, unused -> new ArrayList<>()).add(i);
    }
    for (List<Integer> positions : alike.values()) {
      families.add(
          new Family(new Partitions(positions.stream().map(calls::get).toList()), positions));
    }
  }

  /** Starts a pass. Without a clock, only the order of arrival matters. */
  public static BatchCursor open(
      BatchCursor input, List<WindowCall> calls, @Nullable Clock clock, QueryContext context) {
    BatchCursor timed =
        clock == null
            ? input.map(batch -> batch.append(List.of(new LongColumn(batch.size()))))
            : clock.attach(input, context);
    timed =
        timed.inPiecesOf(calls.stream().mapToInt(WindowOperator::rowsAtOnce).min().orElseThrow());
    if (calls.stream().anyMatch(WindowCall::includesPeers)) {
      timed = new WholeTicks(timed);
    }
    return timed.map(new WindowOperator(calls)::evaluate);
  }

  /** Each row may get a sketch or a model of its own, so few of those are held at once. */
  private static int rowsAtOnce(WindowCall call) {
    return switch (call.type().getSqlTypeName()) {
      case VARBINARY -> 32;
      case VARCHAR -> 1024;
      default -> Integer.MAX_VALUE;
    };
  }

  private Batch evaluate(Batch batch) {
    LongColumn ticks = (LongColumn) batch.lastColumn();
    Column[] results = new Column[calls.size()];
    for (Family family : families) {
      Runs runs = family.partitions().split(batch, ticks);
      for (int slot = 0; slot < family.positions().size(); slot++) {
        int position = family.positions().get(slot);
        results[position] = evaluate(calls.get(position), batch, ticks, runs, slot);
      }
    }
    List<Column> columns = new ArrayList<>(batch.columns());
    columns.remove(columns.size() - 1);
    columns.addAll(Arrays.asList(results));
    return batch.withColumns(columns);
  }

  private static Column evaluate(
      WindowCall call, Batch batch, LongColumn ticks, Runs runs, int slot) {
    Feed feed = call.measure().feed(batch);
    Column results = Column.of(call.type(), batch.size());
    boolean includesPeers = call.includesPeers();
    for (int run = 0; run < runs.size(); run++) {
      Accumulator state = runs.key(run).states[slot];
      int end = runs.end(run);
      for (int i = runs.start(run), answered = i; i < end; i++) {
        long tick = ticks.getLong(runs.row(i));
        feed.add(state, tick, runs.row(i));
        if (!includesPeers || i + 1 == end || ticks.getLong(runs.row(i + 1)) != tick) {
          for (; answered <= i; answered++) {
            answer(state, results, runs.row(answered));
          }
        }
      }
    }
    return results;
  }

  private static void answer(Accumulator state, Column results, int row) {
    if (results instanceof DoubleColumn doubles && state.hasResult()) {
      doubles.setDouble(row, state.doubleResult());
    } else {
      results.set(row, Arguments.toCalcite(state.result()));
    }
  }
}

package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

/** Joins each row of a stream, as it comes, to a finite table held in memory. */
public final class LookupJoin implements BatchCursor {
  /**
   * What to join.
   *
   * @param strictKeys those of the table's keys in which NULL matches nothing
   * @param residual picks the joined rows that pass the part of the condition beyond equal keys
   */
  public record Spec(
      JoinRelType type,
      List<Integer> streamKeys,
      List<Integer> tableKeys,
      List<Integer> strictKeys,
      RelDataType tableType,
      Function<Batch, int[]> residual) {}

  private final BatchCursor stream;
  private final Supplier<BatchCursor> table;
  private final Spec spec;
  private final @Nullable Object[] noMatch;
  private @Nullable Map<Object, List<@Nullable Object[]>> index;
  private Batch batch = new Batch(List.of(), 0);
  private int next;

  public LookupJoin(BatchCursor stream, Supplier<BatchCursor> table, Spec spec) {
    this.stream = stream;
    this.table = table;
    this.spec = spec;
    this.noMatch = new Object[spec.tableType().getFieldCount()];
  }

  @Override
  public @Nullable Batch next() {
    if (index == null) {
      index = load();
    }
    while (next == batch.size()) {
      Batch more = stream.next();
      if (more == null) {
        return null;
      }
      batch = more;
      next = 0;
    }
    int from = next;
    Pairs candidates = new Pairs();
    for (; next < batch.size() && candidates.size() < Batch.ROWS; next++) {
      for (Object[] match :
          index.getOrDefault(Keys.of(batch, spec.streamKeys(), next), List.of())) {
        candidates.add(next, match);
      }
    }
    Batch joined = candidates.join();
    int[] passed = spec.residual().apply(joined);
    return spec.type() == JoinRelType.INNER
        ? joined.select(passed, passed.length)
        : byStreamRow(from, candidates, passed);
  }

  /** The joins that must know whether a stream row had any match. */
  private Batch byStreamRow(int from, Pairs candidates, int[] passed) {
    Pairs result = new Pairs();
    int at = 0;
    for (int row = from; row < next; row++) {
      int first = at;
      for (; at < passed.length && candidates.streamRows.get(passed[at]) == row; at++) {
        if (spec.type() == JoinRelType.LEFT) {
          result.add(row, candidates.tableRows.get(passed[at]));
        }
      }
      if (spec.type() == JoinRelType.SEMI ? at > first : at == first) {
        result.add(row, noMatch);
      }
    }
    return spec.type().projectsRight() ? result.join() : result.streamSide();
  }

  private Map<Object, List<@Nullable Object[]>> load() {
    Map<Object, List<@Nullable Object[]>> rows = new HashMap<>();
    try (BatchCursor cursor = table.get()) {
      for (Batch some = cursor.next(); some != null; some = cursor.next()) {
        for (int row = 0; row < some.size(); row++) {
          @Nullable Object[] values = some.row(row);
          if (spec.strictKeys().stream().allMatch(key -> values[key] != null)) {
            rows.computeIfAbsent(Keys.of(some, spec.tableKeys(), row), key -> new ArrayList<>())
                .add(values);
          }
        }
      }
    }
    return rows;
  }

  @Override
  public void close() {
    stream.close();
  }

  /** Rows of the current batch, each beside a row of the table. */
  private final class Pairs {
    final List<Integer> streamRows = new ArrayList<>();
    final List<@Nullable Object[]> tableRows = new ArrayList<>();

    void add(int streamRow, @Nullable Object[] tableRow) {
      streamRows.add(streamRow);
      tableRows.add(tableRow);
    }

    int size() {
      return streamRows.size();
    }

    Batch streamSide() {
      return batch.select(streamRows.stream().mapToInt(Integer::intValue).toArray(), size());
    }

    Batch join() {
      BatchBuilder tableSide = BatchBuilder.of(spec.tableType(), size());
      tableRows.forEach(tableSide::add);
      return streamSide().append(tableSide.build().columns());
    }
  }
}

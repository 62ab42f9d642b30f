package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchBuilder;
import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.batch.Column;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Never splits the rows of one tick across batches. A RANGE frame includes a row's peers, so its
 * answer is known only once a later tick has come.
 */
public final class WholeTicks implements BatchCursor {
  private record Tail(Batch batch, int from) {}

  private final BatchCursor input;
  private final List<Tail> open = new ArrayList<>();
  private long openTick;
  private boolean ended;

  /** Wraps rows whose last column holds their ticks. */
  public WholeTicks(BatchCursor input) {
    this.input = input;
  }

  @Override
  public @Nullable Batch next() {
    while (!ended) {
      Batch batch = input.next();
      if (batch == null) {
        ended = true;
        return open.isEmpty() ? null : complete(open.get(0).batch(), 0);
      }
      if (batch.size() == 0) {
        continue;
      }
      Column ticks = batch.lastColumn();
      long lastTick = ticks.getLong(batch.size() - 1);
      int from = batch.size() - 1;
      while (from > 0 && ticks.getLong(from - 1) == lastTick) {
        from--;
      }
      boolean moved = from > 0 || (!open.isEmpty() && lastTick != openTick);
      Batch complete = moved ? complete(batch, from) : null;
      open.add(new Tail(batch, from));
      openTick = lastTick;
      if (complete != null) {
        return complete;
      }
    }
    return null;
  }

  /** Returns the open rows followed by the first rows of a batch. */
  private Batch complete(Batch batch, int rows) {
    int waiting = open.stream().mapToInt(tail -> tail.batch().size() - tail.from()).sum();
    BatchBuilder complete = BatchBuilder.like(batch, waiting + rows);
    open.forEach(tail -> complete.add(tail.batch(), tail.from(), tail.batch().size()));
    open.clear();
    complete.add(batch, 0, rows);
    return complete.build();
  }

  @Override
  public void close() {
    input.close();
  }
}

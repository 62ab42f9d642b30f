package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.batch.BatchCursor;
import org.jspecify.annotations.Nullable;

/** OFFSET and LIMIT. It asks for no row beyond the last, so it ends an endless stream. */
public final class Limit implements BatchCursor {
  private final BatchCursor input;
  private long toSkip;
  private long toGive;

  public Limit(BatchCursor input, long offset, long count) {
    this.input = input;
    this.toSkip = offset;
    this.toGive = count;
  }

  @Override
  public @Nullable Batch next() {
    Batch batch = toGive == 0 ? null : input.next();
    if (batch == null) {
      return null;
    }
    int from = (int) Math.min(toSkip, batch.size());
    int count = (int) Math.min(toGive, batch.size() - from);
    toSkip -= from;
    toGive -= count;
    return batch.slice(from, from + count);
  }

  @Override
  public void close() {
    input.close();
  }
}

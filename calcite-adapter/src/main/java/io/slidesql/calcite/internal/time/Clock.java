package io.slidesql.calcite.internal.time;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.QueryContext;

/** Tells an operator the time of each row. */
public interface Clock {
  /** Returns the rows with one more column, of ticks that never decrease. */
  BatchCursor attach(BatchCursor input, QueryContext context);
}

package io.slidesql.calcite.internal.live;

import io.slidesql.calcite.internal.batch.Batch;
import io.slidesql.calcite.internal.source.Source;
import java.util.List;

/** What INSERT can add rows to. */
public interface Insertable extends Source, Durable {
  /** Adds all the rows or none, and returns once they are safe. */
  void insert(List<Batch> rows);

  /** Refuses further use, for a reason that follows the name in a message. */
  void end(String reason);
}

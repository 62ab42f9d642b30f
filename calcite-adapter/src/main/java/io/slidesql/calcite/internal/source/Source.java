package io.slidesql.calcite.internal.source;

import io.slidesql.calcite.internal.batch.BatchCursor;
import java.util.BitSet;
import java.util.List;

/** A file, a pipe or a feed of rows, which SQL can read as a table or as a stream. */
public interface Source {
  /** Returns the columns. A pipe waits here for its first row. */
  List<Field> fields();

  /** Returns whether the rows never end. Standard input ends, as does a file not followed. */
  boolean endless();

  /** Returns how {@code SELECT STREAM} treats rows that are out of time order. */
  default Disorder disorder() {
    return Disorder.DEFAULT;
  }

  /**
   * Starts a pass. Batches have a column for each field in {@code wanted}, in field order, of the
   * class that {@code Column.of} gives for its type.
   */
  BatchCursor open(BitSet wanted, QueryContext context);
}

package io.slidesql.calcite.internal.rel;

import io.slidesql.calcite.internal.batch.BatchCursor;
import io.slidesql.calcite.internal.source.QueryContext;
import java.util.Map;
import org.apache.calcite.DataContext;

/** One run of a statement. Generated code knows it as its {@link DataContext}. */
public interface Execution extends QueryContext, DataContext {
  /** Returns a cursor that is closed when the run ends, if not before. */
  BatchCursor own(BatchCursor cursor);

  /** Sets variables that generated code reads as it starts. */
  void define(Map<String, Object> variables);
}

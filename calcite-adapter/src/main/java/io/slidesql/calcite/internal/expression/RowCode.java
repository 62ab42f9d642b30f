package io.slidesql.calcite.internal.expression;

import io.slidesql.calcite.internal.batch.Column;
import org.apache.calcite.DataContext;

/** Compiled expressions; generated code implements this. */
public interface RowCode {
  /** Computes each expression for one row, into the same row of its output column. */
  void evaluate(DataContext root, Column[] in, Column[] out, int row);
}

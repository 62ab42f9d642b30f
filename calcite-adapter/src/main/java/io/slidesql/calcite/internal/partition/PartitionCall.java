package io.slidesql.calcite.internal.partition;

import io.slidesql.calcite.internal.batch.Column;
import org.apache.calcite.rel.type.RelDataType;

/**
 * One call under OVER that may look at any row of its partition.
 *
 * @param text the call as EXPLAIN shows it
 */
public record PartitionCall(String text, RelDataType type, Body body) {
  /** Computes a call for every row of a partition. */
  @FunctionalInterface
  public interface Body {
    void evaluate(Partition partition, Column results);
  }

  @Override
  public String toString() {
    return text;
  }
}

package io.slidesql.calcite.internal.operator;

import io.slidesql.calcite.internal.aggregate.Measure;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;

/**
 * One call under OVER.
 *
 * @param includesPeers whether later rows of the same tick belong to a row's frame
 * @param retention how many ticks after its last row a key's state is as good as new
 */
public record WindowCall(
    Measure measure,
    RelDataType type,
    List<Integer> partition,
    boolean includesPeers,
    long retention) {
  /** The retention of state that time does not empty. */
  public static final long FOR_EVER = Long.MAX_VALUE;

  @Override
  public String toString() {
    return measure.text();
  }
}

package io.slidesql.calcite.internal.partition;

import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.sort.RowOrder;
import io.slidesql.calcite.internal.source.QueryException;
import org.apache.calcite.rel.RelFieldCollation;

/** Where a row's frame starts, or the place just past its end. */
@FunctionalInterface
public interface Edge {
  Edge FIRST = (partition, row) -> 0;
  Edge LAST = (partition, row) -> partition.size();

  /** Returns a place from 0 to the partition's size. */
  int of(Partition partition, int row);

  static Edge currentRow(boolean end) {
    return (partition, row) -> end ? row + 1 : row;
  }

  static Edge peers(boolean end) {
    return (partition, row) -> end ? partition.peers(row).to() : partition.peers(row).from();
  }

  /** Returns the edge that lies as many rows away as a column says. */
  static Edge rowsAway(int column, boolean following, boolean end) {
    return (partition, row) -> {
      Column offsets = partition.rows().column(column);
      if (offsets.isNull(row) || offsets.getDouble(row) < 0) {
        throw new QueryException(
            "a frame's offset must be 0 or more, but is %s%s"
                .formatted(offsets.get(row), partition.rows().place(row)));
      }
      long offset = (long) Math.min(offsets.getDouble(row), partition.size());
      long place = row + (following ? offset : -offset) + (end ? 1 : 0);
      return (int) Math.max(0, Math.min(place, partition.size()));
    };
  }

  /** Returns the edge at which the sorted {@code key} reaches the value in another column. */
  static Edge valueOf(RelFieldCollation key, int column, boolean end) {
    return (partition, row) -> {
      Column keys = partition.rows().column(key.getFieldIndex());
      Column limits = partition.rows().column(column);
      int low = 0;
      int high = partition.size();
      while (low < high) {
        int middle = (low + high) >>> 1;
        int order = RowOrder.compare(key, keys, middle, limits, row);
        if (order < 0 || (end && order == 0)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    };
  }
}

package io.slidesql.calcite.internal.partition;

import com.google.common.collect.Lists;
import io.slidesql.calcite.internal.batch.Column;
import io.slidesql.calcite.internal.partition.Partition.Span;
import io.slidesql.calcite.internal.source.QueryException;
import java.util.List;
import java.util.function.ToLongBiFunction;

/** The functions that give a column's value in another row. */
public record OtherRow(int column, boolean ignoresNulls) {
  private static final int NONE = -1;

  public PartitionCall.Body first(FrameShape frame) {
    return inFrame(frame, (partition, row) -> 1, true);
  }

  public PartitionCall.Body last(FrameShape frame) {
    return inFrame(frame, (partition, row) -> 1, false);
  }

  public PartitionCall.Body nth(FrameShape frame, int placeColumn) {
    return inFrame(
        frame,
        (partition, row) -> {
          Column places = partition.rows().column(placeColumn);
          if (places.isNull(row) || places.getLong(row) < 1) {
            throw new QueryException(
                "NTH_VALUE counts from 1, but was given %s%s"
                    .formatted(places.get(row), partition.rows().place(row)));
          }
          return places.getLong(row);
        },
        true);
  }

  /** Returns LEAD or LAG, given the columns of its offset and its default. */
  public PartitionCall.Body shifted(boolean lead, int offsetColumn, int defaultColumn) {
    return (partition, results) -> {
      Values values = new Values(partition);
      Column offsets = partition.rows().column(offsetColumn);
      Column defaults = partition.rows().column(defaultColumn);
      for (int row = 0; row < partition.size(); row++) {
        if (offsets.isNull(row)) {
          results.set(row, null);
          continue;
        }
        long offset = offsets.getLong(row);
        boolean forward = lead == (offset > 0);
        Span side = forward ? new Span(row + 1, partition.size()) : new Span(0, row);
        int found = offset == 0 ? row : values.find(List.of(side), Math.abs(offset), forward);
        results.set(row, found == NONE ? defaults.get(row) : values.all.get(found));
      }
    };
  }

  private PartitionCall.Body inFrame(
      FrameShape frame, ToLongBiFunction<Partition, Integer> place, boolean forward) {
    return (partition, results) -> {
      Values values = new Values(partition);
      for (int row = 0; row < partition.size(); row++) {
        int found =
            values.find(frame.of(partition, row), place.applyAsLong(partition, row), forward);
        results.set(row, found == NONE ? null : values.all.get(found));
      }
    };
  }

  /** A partition's values, indexed so that the nth that counts is found without a search. */
  private final class Values {
    final Column all;
    private final int[] counted;
    private final int[] countedBefore;

    Values(Partition partition) {
      all = partition.rows().column(column);
      counted = new int[partition.size()];
      countedBefore = new int[partition.size() + 1];
      int count = 0;
      for (int row = 0; row < partition.size(); row++) {
        if (!ignoresNulls || !all.isNull(row)) {
          counted[count++] = row;
        }
        countedBefore[row + 1] = count;
      }
    }

    /** Returns the row of the nth value from the first or from the last, counting from 1. */
    int find(List<Span> spans, long nth, boolean forward) {
      long left = nth;
      for (Span span : forward ? spans : Lists.reverse(spans)) {
        int from = countedBefore[span.from()];
        int to = countedBefore[span.to()];
        if (left > 0 && left <= to - from) {
          return counted[(int) (forward ? from + left - 1 : to - left)];
        }
        left -= to - from;
      }
      return NONE;
    }
  }
}

package io.slidesql.calcite.internal.partition;

import io.slidesql.calcite.internal.batch.Column;
import java.util.function.IntFunction;

/** The functions of a row's place among the others. */
public final class Ranks {
  private Ranks() {}

  public static void rank(Partition partition, Column results) {
    fill(partition, results, row -> partition.peers(row).from() + 1);
  }

  public static void denseRank(Partition partition, Column results) {
    long rank = 0;
    for (int row = 0; row < partition.size(); row++) {
      rank += partition.peers(row).from() == row ? 1 : 0;
      results.set(row, rank);
    }
  }

  public static void percentRank(Partition partition, Column results) {
    double others = Math.max(1, partition.size() - 1);
    fill(partition, results, row -> partition.peers(row).from() / others);
  }

  public static void cumulativeDistribution(Partition partition, Column results) {
    fill(partition, results, row -> partition.peers(row).to() / (double) partition.size());
  }

  /** Returns NTILE, whose first tiles take the rows that are left over. */
  public static PartitionCall.Body tiles(int countColumn) {
    return (partition, results) -> {
      long count = partition.rows().column(countColumn).getLong(0);
      long small = partition.size() / count;
      long large = partition.size() % count;
      fill(
          partition,
          results,
          row -> 1 + (row < large * (small + 1) ? row / (small + 1) : (row - large) / small));
    };
  }

  private static void fill(Partition partition, Column results, IntFunction<Number> value) {
    for (int row = 0; row < partition.size(); row++) {
      results.set(row, value.apply(row));
    }
  }
}

package io.slidesql.internal.cluster.gayen;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.solve.Seeding;
import io.slidesql.internal.cluster.stream.Facilities;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.histogram.BackwardPass;
import java.util.BitSet;

/** Finds the outer and inner indices of one block, given a summary of the rows after it. */
final class BlockIndexer implements BackwardPass.Block<Facilities> {
  private final Workspace workspace;
  private final Points block;
  private final long before;
  private final Facilities later;
  private final double[] point;

  /** Takes the block's rows and the position of the row before them. */
  BlockIndexer(Workspace workspace, Points block, long before, Facilities later) {
    this.workspace = workspace;
    this.block = block;
    this.before = before;
    this.later = later;
    this.point = new double[block.dimensions()];
  }

  /** Returns the rows at which instances must start. */
  BitSet indices() {
    BitSet indices = BackwardPass.indices(this, Closeness.RATIO);
    Points points = block.copy();
    points.addAll(later.groups().points());
    int[] outer = indices.stream().toArray();
    for (int i = 0; i + 1 < outer.length; i++) {
      if (outer[i] + 1 < outer[i + 1]) {
        addInner(points, outer[i], outer[i + 1], indices);
      }
    }
    return indices;
  }

  /** Puts each inner index as far after the last as leaves it enough of every cluster. */
  private void addInner(Points points, int from, int to, BitSet indices) {
    Seeding clusters = workspace.seed(points, from, workspace.problem().k());
    double[] left = new double[clusters.size()];
    for (int i = from; i < points.size(); i++) {
      left[clusters.owner(i)] += points.weight(i);
    }
    double[] atIndex = left.clone();
    for (int row = from; row < to; row++) {
      int cluster = clusters.owner(row);
      if (!keepsEnough(atIndex[cluster], left[cluster] - 1)) {
        indices.set(row);
        atIndex = left.clone();
      }
      left[cluster]--;
      // The last row of a cluster has an index on each side.
      if (!keepsEnough(atIndex[cluster], left[cluster])) {
        indices.set(row + 1);
        atIndex = left.clone();
      }
    }
  }

  private boolean keepsEnough(double rows, double newerRows) {
    return Closeness.keepsEnough(workspace.problem().objective(), rows, newerRows);
  }

  @Override
  public int rows() {
    return block.size();
  }

  @Override
  public long before(int row) {
    return row == 0 ? before : block.newest(row - 1);
  }

  @Override
  public Facilities create() {
    return later.copy();
  }

  @Override
  public void add(Facilities instance, int row) {
    instance.add(block.newest(row), block.get(row, point));
  }

  @Override
  public double value(Facilities instance) {
    return instance.refreshCost();
  }

  @Override
  public Facilities copy(Facilities instance) {
    return instance.copy();
  }
}

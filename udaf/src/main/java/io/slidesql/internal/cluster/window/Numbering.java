package io.slidesql.internal.cluster.window;

import io.slidesql.internal.cluster.NearestSearch;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Numbers a model's centres from 1, so that a cluster that lasts keeps its number. */
final class Numbering {
  private Numbering() {}

  /**
   * Returns a number for each centre. A new and an old centre that are each other's nearest share
   * one; the other centres take the least free numbers, in the order of their coordinates.
   */
  static int[] of(Points centers, double[][] coordinates, @Nullable Model previous) {
    int[] ids = new int[centers.size()];
    BitSet taken = new BitSet();
    if (previous != null) {
      inherit(centers, previous, ids, taken);
    }
    if (taken.cardinality() < ids.length) {
      Integer[] order = new Integer[ids.length];
      Arrays.setAll(order, c -> c);
      Arrays.sort(order, (a, b) -> Arrays.compare(coordinates[a], coordinates[b]));
      for (int c : order) {
        if (ids[c] == 0) {
          ids[c] = taken.nextClearBit(1);
          taken.set(ids[c]);
        }
      }
    }
    return ids;
  }

  private static void inherit(Points centers, Model previous, int[] ids, BitSet taken) {
    NearestSearch search = new NearestSearch(previous.space());
    double[] point = new double[centers.dimensions()];
    Points old = previous.storedCenters();
    // Centres that drift together have no mutual nearest until their neighbours have paired off.
    Points freeNew = indexed(centers);
    Points freeOld = indexed(old);
    boolean paired = true;
    while (paired) {
      paired = false;
      for (int n = freeNew.size() - 1; n >= 0 && freeOld.size() > 0; n--) {
        int o = search.find(freeOld, freeNew.get(n, point));
        if (search.find(freeNew, freeOld.get(o, point)) == n) {
          int id = previous.centers().get((int) freeOld.newest(o)).id();
          ids[(int) freeNew.newest(n)] = id;
          taken.set(id);
          freeNew.remove(n, n + 1);
          freeOld.remove(o, o + 1);
          paired = true;
        }
      }
    }
  }

  /** Returns a copy in which each point's position is its index in the original. */
  private static Points indexed(Points points) {
    Points copy = points.copy();
    for (int i = 0; i < copy.size(); i++) {
      copy.setNewest(i, i);
    }
    return copy;
  }
}

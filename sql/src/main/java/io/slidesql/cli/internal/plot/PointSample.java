package io.slidesql.cli.internal.plot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;

/** The newest points, and an even sample of all the earlier ones. */
final class PointSample {
  /**
   * A point of a result.
   *
   * @param number how many points came before it
   * @param cluster its cluster in the model of its own row, or 0 if that was not worked out
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Point(long number, double x, double[] coordinates, int cluster) {}

  private final int newestCapacity;
  private final int earlierCapacity;
  private final Deque<Point> newest = new ArrayDeque<>();
  private final List<Point> earlier = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(0);
  private long count;

  PointSample(int newestCapacity, int earlierCapacity) {
    this.newestCapacity = newestCapacity;
    this.earlierCapacity = earlierCapacity;
  }

  void add(double x, double[] coordinates, int cluster) {
    newest.add(new Point(count++, x, coordinates, cluster));
    if (newest.size() > newestCapacity) {
      Point old = newest.remove();
      if (earlier.size() < earlierCapacity) {
        earlier.add(old);
      } else {
        long slot = random.nextLong(old.number() + 1);
        if (slot < earlierCapacity) {
          earlier.set((int) slot, old);
        }
      }
    }
  }

  /** Returns how many points were added. */
  long count() {
    return count;
  }

  List<Point> points() {
    List<Point> points = new ArrayList<>(earlier);
    points.addAll(newest);
    return points;
  }
}

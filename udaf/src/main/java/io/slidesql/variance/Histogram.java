package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.List;

/**
 * One sequence of rows: the older in buckets, the newest as they came.
 *
 * <p>Nothing is ever subtracted. The rows inside the window are {@code settled}, a suffix worked
 * out at the last sweep or flip, and {@code recent}, a running total of the rows added since.
 */
final class Histogram implements Summary {
  private final Accuracy accuracy;
  private final Buckets buckets = new Buckets();
  private final Rows rows = new Rows();
  private final Moments settled = new Moments();
  private final Moments recent = new Moments();
  private final Cut cut = new Cut();

  /** The last window start for which {@code settled} and the edge are right. */
  private long validThrough = Long.MAX_VALUE;

  // The edge bucket's positions, and its rows for each unit of position.
  private long edgeFirst;
  private long edgeLast;
  private double edgeDensity;

  Histogram(Accuracy accuracy) {
    this.accuracy = accuracy;
  }

  @Override
  public void add(long position, double value) {
    if (rows.size() == 0) {
      validThrough = position;
    } else if (rows.size() >= 2 * accuracy.block) {
      spill();
    }
    rows.add(position, value);
    recent.add(value);
  }

  @Override
  public void expire(long start) {
    if (start > validThrough) {
      if (buckets.size() == 0) {
        startAmongRows(start);
      } else {
        startAmongBuckets(start);
      }
    }
  }

  private void startAmongRows(long start) {
    rows.removeBefore(start);
    if (!rows.hasFront()) {
      rows.flip(rows.size());
      recent.clear();
    }
    rows.loadFront(settled);
    validThrough = rows.size() == 0 ? Long.MAX_VALUE : rows.position(0);
  }

  private void startAmongBuckets(long start) {
    buckets.removeBefore(start);
    cut.clearEdge();
    if (buckets.size() == 0) {
      startAmongRows(start);
      return;
    }
    edgeFirst = buckets.first(0);
    edgeLast = buckets.last(0);
    boolean straddles = edgeFirst < start;
    int oldestInside = straddles ? 1 : 0;
    if (!buckets.hasSuffix(oldestInside)) {
      rows.summarize(0, settled);
      buckets.renewSuffixes(settled);
      recent.clear();
    }
    if (straddles) {
      buckets.load(0, settled);
      cut.setEdge(settled);
      edgeDensity = (settled.count - 1) / (double) (edgeLast - edgeFirst);
    }
    buckets.loadSuffix(oldestInside, settled);
    validThrough = straddles ? edgeLast : edgeFirst;
  }

  @Override
  public Cut cut(long start) {
    cut.inside.setToUnion(settled, recent);
    if (cut.hasEdge()) {
      countActiveRows(start);
    }
    return cut;
  }

  /** The edge's last row is in the window and its first is not. */
  private void countActiveRows(long start) {
    double ahead = (double) (edgeLast - start);
    double count = cut.edgeCount();
    if (accuracy.countsRows && edgeDensity == 1) {
      cut.setActiveRows(ahead + 1, ahead + 1, ahead + 1);
      return;
    }
    double least = accuracy.countsRows ? Math.max(1, count - (double) (start - edgeFirst)) : 1;
    double most = accuracy.countsRows ? Math.min(count - 1, ahead + 1) : count - 1;
    double even = Math.floor(ahead * edgeDensity + 1e-6) + 1;
    cut.setActiveRows(least, even < least ? least : even > most ? most : even, most);
  }

  /** Turns all but a block of rows into buckets, and merges buckets if there are many new ones. */
  private void spill() {
    // The window still starts in the oldest bucket, or at its first row.
    long start = validThrough;
    int spilled = rows.size() - accuracy.block;
    Moments kept = new Moments();
    rows.summarize(spilled, kept);
    gather(spilled, kept);
    rows.removeOldest(spilled);
    if (buckets.needsSweep()) {
      buckets.sweep(kept, accuracy);
      recent.clear();
      startAmongBuckets(start);
    }
  }

  /** Cuts the oldest {@code count} rows into the longest runs that {@link Accuracy} allows. */
  private void gather(int count, Moments kept) {
    Moments newer = new Moments();
    Moments run = new Moments();
    newer.set(kept);
    int before = buckets.size();
    for (int last = count - 1; last >= 0; ) {
      double anchor = rows.value(last);
      double distance = newer.distanceTo(anchor);
      double rowCost = newer.squares / newer.count;
      double room = accuracy.budget * newer.squares - rowCost - distance * distance;
      double sum = 0;
      double squares = 0;
      int limit = Math.max(0, last + 1 - accuracy.longestRun(newer.count));
      int first = last;
      for (; first > limit; first--) {
        double shifted = rows.value(first - 1) - anchor;
        room -= rowCost + (shifted + distance) * (shifted + distance);
        if (room < 0) {
          break;
        }
        sum += shifted;
        squares += shifted * shifted;
      }
      int length = last - first + 1;
      // The anchor is one of these few rows, so the subtraction keeps nearly every digit.
      run.set(length, anchor, sum, Math.abs(squares - sum * (sum / length)));
      buckets.add(rows.position(first), rows.position(last), run);
      newer.add(run);
      last = first - 1;
    }
    buckets.reverseNewest(buckets.size() - before);
  }

  boolean isEmpty() {
    return rows.size() == 0;
  }

  /** Returns whether both fit in one sequence, with any buckets of this one first. */
  boolean canPrecede(Histogram later) {
    if (later.buckets.size() > 0) {
      return rows.position(rows.size() - 1) <= later.buckets.first(0);
    }
    return buckets.size() == 0 || buckets.last(buckets.size() - 1) <= later.rows.position(0);
  }

  /** Returns the rows of both as one sequence; this one {@link #canPrecede} the other. */
  Histogram followedBy(Histogram later, long start) {
    Histogram both = new Histogram(accuracy);
    copyBucketsTo(both);
    int mine = 0;
    if (later.buckets.size() > 0) {
      Moments row = new Moments();
      for (; mine < rows.size(); mine++) {
        row.set(1, rows.value(mine), 0, 0);
        both.buckets.add(rows.position(mine), rows.position(mine), row);
      }
      later.copyBucketsTo(both);
    }
    for (int theirs = 0; mine < rows.size() || theirs < later.rows.size(); ) {
      if (theirs == later.rows.size()
          || (mine < rows.size() && rows.position(mine) <= later.rows.position(theirs))) {
        both.rows.add(rows.position(mine), rows.value(mine++));
      } else {
        both.rows.add(later.rows.position(theirs), later.rows.value(theirs++));
      }
    }
    both.settle(start);
    return both;
  }

  private void copyBucketsTo(Histogram target) {
    Moments moments = new Moments();
    for (int bucket = 0; bucket < buckets.size(); bucket++) {
      buckets.load(bucket, moments);
      target.buckets.add(buckets.first(bucket), buckets.last(bucket), moments);
    }
  }

  /** Brings freshly joined rows and buckets into the state that adding keeps. */
  private void settle(long start) {
    int spilled = rows.size() > 2 * accuracy.block ? rows.size() - accuracy.block : 0;
    rows.summarize(spilled, settled);
    gather(spilled, settled);
    rows.removeOldest(spilled);
    if (buckets.size() > 0) {
      buckets.sweep(settled, accuracy);
    }
    startAmongBuckets(start);
  }

  @Override
  public Summary merge(Summary other, long start) {
    return new Lanes(List.of(this)).merge(other, start);
  }

  @Override
  public double typicalValue() {
    return isEmpty() ? 0 : rows.value(rows.size() - 1);
  }

  @Override
  public int buckets() {
    return buckets.size() + rows.size();
  }

  @Override
  public long sizeInBytes() {
    long fixed = 72 + 2 * Moments.HEAP_BYTES + Cut.HEAP_BYTES;
    return fixed + buckets.sizeInBytes() + rows.sizeInBytes(buckets.size() == 0);
  }

  @Override
  public void write(SketchWriter out) {
    out.writeInt(1);
    writeLane(out);
  }

  void writeLane(SketchWriter out) {
    buckets.write(out);
    rows.write(out);
    recent.write(out);
  }

  static Histogram readLane(SketchReader in, Accuracy accuracy, long start, long newest) {
    Histogram lane = new Histogram(accuracy);
    lane.buckets.read(in);
    int count = lane.buckets.size();
    in.check(count == 0 || lane.buckets.last(0) >= start, "a bucket lies outside the window");
    lane.rows.read(in, count == 0 ? start : lane.buckets.last(count - 1), newest);
    in.check(count == 0 || !(lane.isEmpty() || lane.rows.hasFront()), "its rows do not add up");
    lane.recent.read(in);
    lane.startAmongBuckets(start);
    in.check(lane.heldRows() == lane.cut(start).inside.count, "its rows do not add up");
    return lane;
  }

  /** Counts the rows that are not in the edge bucket. */
  private double heldRows() {
    Moments moments = new Moments();
    double count = rows.size();
    for (int bucket = cut.hasEdge() ? 1 : 0; bucket < buckets.size(); bucket++) {
      buckets.load(bucket, moments);
      count += moments.count;
    }
    return count;
  }
}

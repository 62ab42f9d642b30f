package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sequence of rows: the older in {@link Buckets}, the newest as they came.
 *
 * <p>A row that leaves is never subtracted. What is surely inside the window is {@code settled}, a
 * suffix that was summed from newest to oldest, and {@code recent}, a running total of the rows
 * after it. Both are summed afresh before a row of {@code recent} would have to leave, and the
 * centre is the mean of some of those rows.
 */
final class Histogram implements Summary {
  /** The rows may grow to this many times those that gave the centre. */
  private static final int GROWTH = 64;

  private final Accuracy accuracy;
  private final Buckets buckets = new Buckets();
  private final Rows rows = new Rows();
  private final Sums settled = new Sums();
  private final Sums recent = new Sums();
  private final Cut cut = new Cut();
  private @Nullable GaplessEdge gapless;
  private double centre;

  /** At this many rows, the next must wait for {@link #makeRoom}. */
  private int rowLimit;

  /** The last window start for which {@code settled} and the edge are right. */
  private long validThrough = Long.MAX_VALUE;

  /** How many more rows can come before anything must expire, grow or be summed afresh. */
  private int slides;

  Histogram(Accuracy accuracy) {
    this.accuracy = accuracy;
  }

  @Override
  public boolean slide(double value) {
    if (slides <= 0 || !Double.isFinite(value)) {
      return false;
    }
    slides--;
    rows.addNext(value);
    addToRecent(value);
    return true;
  }

  @Override
  public void planSlides(long start) {
    if (start < validThrough && accuracy.countsRows) {
      int room = Math.min(rowLimit - rows.size(), rows.roomForNext());
      slides = (int) Math.min(validThrough - start, room);
    }
  }

  @Override
  public void add(long position, double value) {
    if (rows.size() >= rowLimit) {
      makeRoom(position, value);
    }
    rows.add(position, value);
    addToRecent(value);
  }

  private void addToRecent(double value) {
    double shifted = value - centre;
    recent.add(1, shifted, shifted * shifted);
  }

  private void makeRoom(long position, double value) {
    if (isEmpty()) {
      centre = value;
      validThrough = position;
      limitGrowth(1);
    } else if (rows.size() < accuracy.mostRows) {
      flip(0);
      rows.loadFront(settled);
    } else {
      spill();
    }
  }

  @Override
  public void expire(long start) {
    slides = 0;
    if (start > validThrough) {
      if (buckets.size() == 0) {
        startAmongRows(start);
      } else {
        startAmongBuckets(start);
      }
    }
  }

  private void startAmongRows(long start) {
    // Most often just one row leaves, and then there is no need for a loop.
    rows.removeOldest();
    if (!rows.hasFront() || rows.position(0) < start) {
      removeRowsBefore(start);
    } else {
      rows.loadFront(settled);
      validThrough = rows.position(0);
    }
  }

  /** Flips wherever the front runs out, so the result is the same however time is advanced. */
  private void removeRowsBefore(long start) {
    for (; !isEmpty(); rows.removeOldest()) {
      if (!rows.hasFront()) {
        flip(rows.size() - Sums.centreRows(rows.size()));
      }
      if (rows.position(0) >= start) {
        rows.loadFront(settled);
        validThrough = rows.position(0);
        return;
      }
    }
    centre = 0;
    rowLimit = 0;
    rows.flip(0, centre);
    settled.set(0, 0, 0);
    recent.set(0, 0, 0);
    validThrough = Long.MAX_VALUE;
  }

  private void flip(int front) {
    int back = rows.size() - front;
    centre = rows.meanOfNewest(back);
    rows.sum(front, rows.size(), centre, recent);
    rows.flip(front, centre);
    limitGrowth(back);
  }

  private void limitGrowth(int centreRows) {
    rowLimit = (int) Math.min((long) GROWTH * centreRows, accuracy.mostRows);
  }

  private void startAmongBuckets(long start) {
    buckets.removeBefore(start);
    cut.clearEdge();
    gapless = null;
    if (buckets.size() == 0) {
      removeRowsBefore(start);
      return;
    }
    boolean straddles = buckets.first(0) < start;
    int oldestInside = straddles ? 1 : 0;
    if (!buckets.hasSuffix(oldestInside)) {
      centre = rows.sumNewest(rows.size(), recent);
      buckets.sumSuffixes(centre);
    }
    if (straddles) {
      cut.setEdge(buckets, accuracy.countsRows);
      gapless = cut.gaplessEdge(centre, accuracy);
    }
    buckets.loadSuffix(oldestInside, settled);
    validThrough = straddles ? buckets.last(0) : buckets.first(0);
  }

  @Override
  public Cut cut(long start) {
    cut.setInside(
        centre,
        settled.count + recent.count,
        settled.sum + recent.sum,
        settled.squares + recent.squares);
    cut.startAt(start);
    return cut;
  }

  @Override
  public double variance(long start, int lost, Accuracy accuracy) {
    double quick =
        gapless != null
            ? gapless.variance(start, lost, settled, recent)
            : cut.hasEdge() ? Double.NaN : varianceInside(lost);
    return quick >= 0 ? quick : cut(start).variance(lost, accuracy);
  }

  private double varianceInside(int lost) {
    double count = settled.count + recent.count;
    double sum = settled.sum + recent.sum;
    return ((settled.squares + recent.squares) - sum * (sum / count)) / (count - lost);
  }

  /** Turns all but the kept rows into buckets, and merges buckets if there are many new ones. */
  private void spill() {
    Bucketing.gather(rows, rows.size() - accuracy.keptRows, buckets, accuracy);
    if (buckets.needsSweep()) {
      // Any start between the oldest bucket's first row and validThrough cuts alike.
      sweep(validThrough);
    }
  }

  private void sweep(long start) {
    centre = rows.sumNewest(rows.size(), recent);
    buckets.merge(centre, recent, accuracy);
    buckets.sumSuffixes(centre);
    rowLimit = accuracy.mostRows;
    startAmongBuckets(start);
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
    both.buckets.addAll(buckets);
    int mine = 0;
    if (later.buckets.size() > 0) {
      for (; mine < rows.size(); mine++) {
        both.buckets.add(rows.position(mine), rows.position(mine), 1, rows.value(mine), 0, 0);
      }
      both.buckets.addAll(later.buckets);
    }
    for (int theirs = 0; mine < rows.size() || theirs < later.rows.size(); ) {
      if (theirs == later.rows.size()
          || (mine < rows.size() && rows.position(mine) <= later.rows.position(theirs))) {
        both.rows.add(rows.position(mine), rows.value(mine++));
      } else {
        both.rows.add(later.rows.position(theirs), later.rows.value(theirs++));
      }
    }
    int surplus = both.rows.size() > accuracy.mostRows ? both.rows.size() - accuracy.keptRows : 0;
    Bucketing.gather(both.rows, surplus, both.buckets, accuracy);
    if (both.buckets.size() > 0) {
      both.sweep(start);
    } else {
      both.removeRowsBefore(start);
    }
    return both;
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
    return buckets.size() + Math.min(rows.size(), accuracy.keptRows);
  }

  @Override
  public long sizeInBytes() {
    return 56 + 2 * Sums.HEAP_BYTES + Cut.HEAP_BYTES + buckets.sizeInBytes() + rows.sizeInBytes();
  }

  @Override
  public void write(SketchWriter out) {
    out.writeInt(1);
    writeLane(out);
  }

  void writeLane(SketchWriter out) {
    out.writeDouble(centre);
    buckets.write(out);
    rows.write(out);
    out.writeInt(rowLimit);
    out.writeLong((long) recent.count);
    out.writeDouble(recent.sum);
    out.writeDouble(recent.squares);
  }

  static Histogram readLane(SketchReader in, Accuracy accuracy, long start, long newest) {
    Histogram lane = new Histogram(accuracy);
    lane.read(in, start, newest);
    return lane;
  }

  private void read(SketchReader in, long start, long newest) {
    centre = in.readDouble();
    buckets.read(in, centre);
    int count = buckets.size();
    in.check(count == 0 || buckets.last(0) >= start, "a bucket lies outside the window");
    rows.read(in, count == 0 ? start : buckets.last(count - 1), newest, centre);
    in.check(count == 0 || !(isEmpty() || rows.hasFront()), "its rows do not add up");
    rowLimit =
        in.readInt(count == 0 ? rows.size() : accuracy.mostRows, isEmpty() ? 0 : accuracy.mostRows);
    recent.set((double) in.readLong(isEmpty() ? 0 : 1, 1L << 53), in.readDouble(), in.readDouble());
    startAmongBuckets(start);
    in.check(rowsInside() == settled.count + recent.count, "its rows do not add up");
  }

  private double rowsInside() {
    Moments moments = new Moments();
    double count = rows.size();
    for (int bucket = cut.hasEdge() ? 1 : 0; bucket < buckets.size(); bucket++) {
      buckets.load(bucket, moments);
      count += moments.count;
    }
    return count;
  }
}

package io.slidesql.internal.cluster.auto;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/** A run of rows, which owns a run of the sketch's sites and a run of its marks. */
final class Bucket {
  private static final int MAX_DEPTH = 1 << 20;

  int sites;
  int marks;

  /** How many of the marks, the oldest ones, have left the window. */
  int expiredMarks;

  /** How many rows it had when it was made. */
  long rows;

  /** No row is older than this, nor newer than {@link #newest}. */
  long oldest;

  long newest;

  /** The most reductions that any of its rows has been through; 0 if they are as they came. */
  int depth;

  /** The cost of its sites around k seeds: evidence of what windows that hold it must cost. */
  double spread;

  /** The cost of the reduction last refused, which need not be tried again until it is allowed. */
  double refused;

  Bucket copy() {
    Bucket copy = new Bucket();
    copy.sites = sites;
    copy.marks = marks;
    copy.expiredMarks = expiredMarks;
    copy.rows = rows;
    copy.oldest = oldest;
    copy.newest = newest;
    copy.depth = depth;
    copy.spread = spread;
    copy.refused = refused;
    return copy;
  }

  /** Writes all but the numbers of sites and marks. */
  void write(SketchWriter out) {
    out.writeLong(rows);
    out.writeLong(oldest);
    out.writeLong(newest - oldest);
    out.writeInt(depth);
    out.writeDouble(spread);
    out.writeDouble(refused);
  }

  static Bucket read(SketchReader in) {
    Bucket bucket = new Bucket();
    bucket.rows = in.readLong(1, Marks.MAX_ROWS);
    bucket.oldest = in.readLong();
    bucket.newest = bucket.oldest + in.readLong();
    bucket.depth = in.readInt(0, MAX_DEPTH);
    bucket.spread = in.readDouble();
    bucket.refused = in.readDouble();
    in.check(bucket.oldest <= bucket.newest, "a bucket ends before it starts");
    in.check(bucket.spread >= 0 && bucket.refused >= 0, "a cost is negative");
    return bucket;
  }
}

package io.slidesql.internal.cluster.borassi;

import io.slidesql.internal.cluster.stream.Facilities;
import io.slidesql.internal.cluster.stream.Groups;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/**
 * One guess at the window's cost, with its pair of augmented Meyerson sketches over consecutive
 * runs of rows: the paper's A, which is complete, and B, which takes new rows.
 */
final class Guess {
  /** The level of the guess 0, whose sketches keep every distinct point. */
  static final int EXACT = Integer.MIN_VALUE;

  /** A guess pays for this many groups for each centre, if all its cost goes on them. */
  private static final int PRICES_PER_UNIT = 8;

  private final Workspace workspace;
  private final int level;
  private final double limit;

  /** The position of the last row before the older run, and of the last before the newer. */
  private long before = Long.MIN_VALUE;

  private long split = Long.MIN_VALUE;
  private Groups older;
  private Facilities newer;

  Guess(Workspace workspace, int level, double limit) {
    this.workspace = workspace;
    this.level = level;
    this.limit = limit;
    older = new Groups(workspace, true);
    newer = new Facilities(workspace, true);
  }

  int level() {
    return level;
  }

  double limit() {
    return limit;
  }

  Groups older() {
    return older;
  }

  Facilities newer() {
    return newer;
  }

  /** Returns whether the runs hold every row from {@code start} on. */
  boolean covers(long start) {
    return before < start || before == Long.MIN_VALUE;
  }

  /** Returns the earliest start that the runs cover, but no earlier than {@code start}. */
  long coveredFrom(long start) {
    return covers(start) ? start : before + 1;
  }

  /** Returns whether the newer run alone holds every row from {@code start} on. */
  boolean newerCovers(long start) {
    return split < start || split == Long.MIN_VALUE;
  }

  void add(long position, double[] point) {
    newer.add(position, point);
  }

  boolean isFull() {
    if (level == EXACT) {
      return newer.groups().size() >= Facilities.capacity(workspace);
    }
    return newer.cost() > limit && newer.refreshCost() > limit;
  }

  /** Drops the older run, and starts a new one after the row at {@code position}. */
  void rotate(long position) {
    before = split;
    split = position;
    older = newer.groups();
    older.shrink(Groups.TOLERANCE);
    newer = priced(new Facilities(workspace, true));
  }

  void expire(long start) {
    if (split < start && older.size() > 0) {
      before = split;
      older = new Groups(workspace, true);
    }
  }

  /** Returns a higher guess over the same runs, whose sketches are finer than it needs. */
  Guess raisedTo(int higherLevel, double higherLimit) {
    Guess raised = new Guess(workspace, higherLevel, higherLimit);
    raised.before = before;
    raised.split = split;
    raised.older = older;
    raised.newer = raised.priced(newer.copy());
    return raised;
  }

  private Facilities priced(Facilities sketch) {
    sketch.raisePriceTo(limit / (PRICES_PER_UNIT * workspace.unit()));
    return sketch;
  }

  int stored() {
    return older.size() + newer.groups().size();
  }

  long sizeInBytes() {
    return 60 + older.sizeInBytes() + newer.sizeInBytes();
  }

  void write(SketchWriter out) {
    out.writeLong(before);
    out.writeLong(split);
    older.write(out);
    newer.write(out);
  }

  void read(SketchReader in) {
    before = in.readLong();
    split = in.readLong(before, Long.MAX_VALUE);
    older = Groups.read(in, workspace, true);
    newer = Facilities.read(in, workspace, true);
  }
}

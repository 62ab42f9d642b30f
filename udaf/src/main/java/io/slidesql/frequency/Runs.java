package io.slidesql.frequency;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One pass, from the newest rows back, that makes runs as long as they may be. A run must be so
 * light beside the rows after it that counting all of it or none changes the moment by a factor of
 * at most 1 + error, whatever rows come later.
 */
final class Runs {
  /** With fewer rows than this for each run, the rows take less memory as they are. */
  private static final int WORTHWHILE_ROWS = 8;

  /** The first runs are the shortest, so this many are made before judging. */
  private static final int RUNS_ON_TRIAL = 64;

  private final Log log;
  private final double error;

  /** The most that the tested tally may be worth, as a share of the rows after the open run. */
  private final double limit;

  /** The rows passed so far, those of the open run among them. */
  private final Tally passed;

  private final Tally open;

  // Those two again: the one that tells whether the open run is light, and the other.
  private final Tally tested;
  private final Tally untested;

  private double afterOpen;
  private final List<Run> made = new ArrayList<>();

  /** The log's entries from this one on have been passed. */
  private int row;

  Runs(Log log, Settings settings, Power power, int cells) {
    this.log = log;
    double p = settings.p();
    this.error = settings.edgeError();
    this.limit = p <= 1 ? 1 + error : StrictMath.pow(StrictMath.pow(1 + error, 1 / p) - 1, p);
    this.passed = new Tally(power, cells);
    this.open = new Tally(power, cells);
    this.tested = p <= 1 ? passed : open;
    this.untested = p <= 1 ? open : passed;
    this.row = log.size();
  }

  /** Returns runs of the log's oldest {@code count} entries, or none if they would save nothing. */
  List<Run> gather(int count) {
    while (row > count) {
      passed.addItem(log.item(--row), 1);
    }
    while (row > 0) {
      if (made.size() > (count - row) / WORTHWHILE_ROWS + RUNS_ON_TRIAL) {
        return List.of();
      }
      long last = log.position(row - 1);
      openRun();
      for (; row > 0; row--) {
        long item = log.item(row - 1);
        tested.addItem(item, 1);
        if (log.position(row - 1) != last && !isLight()) {
          tested.addItem(item, -1);
          break;
        }
        untested.addItem(item, 1);
      }
      made.add(new Run(log.position(row), last, open));
    }
    Collections.reverse(made);
    return made;
  }

  /** Joins neighbours among runs that are sorted by their first and then last positions. */
  List<Run> join(List<Run> runs) {
    boolean[] alone = findAlone(runs);
    for (int newest = runs.size() - 1; newest >= 0; ) {
      long last = runs.get(newest).last;
      while (row > 0 && log.position(row - 1) >= last) {
        passed.addItem(log.item(--row), 1);
      }
      openRun();
      runs.get(newest).addTo(open, 1);
      runs.get(newest).addTo(passed, 1);
      int oldest = newest;
      for (; oldest > 0 && alone[oldest] && alone[oldest - 1]; oldest--) {
        Run older = runs.get(oldest - 1);
        older.addTo(tested, 1);
        if (older.first != last && !isLight()) {
          older.addTo(tested, -1);
          break;
        }
        older.addTo(untested, 1);
      }
      made.add(oldest == newest ? runs.get(newest) : new Run(runs.get(oldest).first, last, open));
      newest = oldest - 1;
    }
    Collections.reverse(made);
    return made;
  }

  /** Runs of merged sketches may overlap; joining those would add to the error. */
  private static boolean[] findAlone(List<Run> runs) {
    boolean[] alone = new boolean[runs.size()];
    long reach = Long.MIN_VALUE;
    for (int i = 0; i < alone.length; i++) {
      Run run = runs.get(i);
      alone[i] = reach <= run.first && (i + 1 == alone.length || run.last <= runs.get(i + 1).first);
      reach = Math.max(reach, run.last);
    }
    return alone;
  }

  /**
   * Up to p = 1, what rows add to the moment can only shrink as others come. Above it, the p-th
   * root of the moment is a norm, and rows add at most their own norm to it.
   */
  private boolean isLight() {
    return error > 0 && tested.value() <= limit * afterOpen;
  }

  private void openRun() {
    open.clear();
    afterOpen = passed.value();
  }
}

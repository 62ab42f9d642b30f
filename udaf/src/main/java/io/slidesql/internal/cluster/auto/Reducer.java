package io.slidesql.internal.cluster.auto;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.solve.Seeding;
import java.util.Arrays;

/** Replaces one bucket, or two neighbours, by one with fewer sites, in place. */
final class Reducer {
  /** Keeps the count close also where one site has most of a bucket's rows. */
  private static final int LEAST_MARKS = 64;

  private static final int SMALL_MARK = 8;

  private final Problem problem;
  private final Seeding seeding;
  private final SeededRandom random;
  private double[] weights = new double[0];
  private long[] newest = new long[0];
  private int[] chosen = new int[0];
  private int[] renumbered = chosen;

  Reducer(Problem problem, int dimensions, SeededRandom random) {
    this.problem = problem;
    this.seeding = new Seeding(problem.objective(), problem.space(), dimensions);
    this.random = random;
  }

  /** Returns the cost of a range of sites around k seeds. */
  double spread(Points sites, int from, int to) {
    seeding.start(sites, from, to);
    seeding.growTo(sites, problem.k(), random);
    return seeding.cost();
  }

  /**
   * Reduces the buckets from {@code first} to {@code last} to at most {@code siteCount} sites, and
   * returns true, unless gathering their sites at that many seeds costs more than {@code allowed}.
   */
  boolean reduce(Histogram histogram, int first, int last, int siteCount, double allowed) {
    Bucket older = histogram.buckets.get(first);
    if (older.refused > allowed) {
      return false;
    }
    Points sites = histogram.sites;
    int from = histogram.firstSite(first);
    int to = histogram.firstSite(last + 1);
    double spread = spread(sites, from, to);
    seeding.growTo(sites, siteCount, random);
    if (seeding.cost() > allowed) {
      older.refused = seeding.cost();
      return false;
    }
    long rows = chooseSites(sites, from, to);
    keepChosen(sites, from, to);
    int firstMark = histogram.firstMark(first);
    int endMark = histogram.firstMark(last + 1);
    renumberMarks(histogram, first, last, from, firstMark);
    if (last > first) {
      Bucket newer = histogram.buckets.remove(last);
      older.newest = newer.newest;
      older.depth = Math.max(older.depth, newer.depth);
    }
    // Only merges can reduce a bucket more often than its rows double.
    older.depth = Math.min(older.depth + 1, Long.SIZE - Long.numberOfLeadingZeros(rows));
    older.sites = seeding.size();
    long markRows = Math.max(SMALL_MARK, rows / LEAST_MARKS);
    older.marks =
        histogram.marks.thin(firstMark, endMark, older.sites, older.depth, markRows, random);
    older.expiredMarks = 0;
    older.rows = rows;
    older.spread = spread;
    older.refused = 0;
    return true;
  }

  long sizeInBytes() {
    return 120 + seeding.sizeInBytes() + 24L * chosen.length;
  }

  /**
   * Picks one site from each seed's group, and returns the rows in all. A pick in proportion to
   * weight leaves the expected cost of any centres as it was, so errors do not feed on each other.
   * A radius is no sum, and is best kept by the seeds themselves.
   */
  private long chooseSites(Points sites, int from, int to) {
    int groups = seeding.size();
    if (chosen.length < groups) {
      weights = new double[groups];
      newest = new long[groups];
      chosen = new int[groups];
      renumbered = new int[groups];
    }
    Arrays.fill(weights, 0, groups, 0);
    Arrays.fill(newest, 0, groups, Long.MIN_VALUE);
    for (int group = 0; group < groups; group++) {
      chosen[group] = seeding.seed(group);
    }
    boolean sample = problem.objective() != Objective.KCENTER;
    long rows = 0;
    for (int site = from; site < to; site++) {
      double weight = sites.weight(site);
      if (weight > 0) {
        int group = seeding.owner(site);
        rows += (long) weight;
        weights[group] += weight;
        newest[group] = Math.max(newest[group], sites.newest(site));
        if (sample && random.nextDouble() * weights[group] < weight) {
          chosen[group] = site;
        }
      }
    }
    return rows;
  }

  private void keepChosen(Points sites, int from, int to) {
    int kept = from;
    for (int site = from; site < to; site++) {
      int group = seeding.owner(site);
      if (chosen[group] == site) {
        sites.move(site, kept);
        sites.setWeight(kept, weights[group]);
        sites.setNewest(kept, newest[group]);
        renumbered[group] = kept++ - from;
      }
    }
    sites.remove(kept, to);
  }

  private void renumberMarks(Histogram histogram, int first, int last, int from, int firstMark) {
    Marks marks = histogram.marks;
    int firstSite = from;
    int mark = firstMark;
    for (int b = first; b <= last; b++) {
      Bucket bucket = histogram.buckets.get(b);
      for (int m = 0; m < bucket.marks; m++, mark++) {
        if (m < bucket.expiredMarks) {
          marks.cancel(mark);
        } else {
          marks.setSite(mark, renumbered[seeding.owner(firstSite + marks.site(mark))]);
        }
      }
      firstSite += bucket.sites;
    }
  }
}

package io.slidesql.internal.cluster.auto;

import io.slidesql.internal.cluster.SeededRandom;
import java.util.Arrays;

/**
 * When each site's rows leave the window. A mark says that some rows of a site leave at a position;
 * a bucket's marks lie together, oldest first, and number its sites from 0.
 */
final class Marks {
  /** Counts up to this are exact in a double. */
  static final long MAX_ROWS = 1L << 53;

  private long[] positions = new long[0];
  private long[] rows = positions;
  private int[] sites = new int[0];
  private int size;

  private long[] newerRows = positions;
  private int[] openMarks = sites;

  long position(int mark) {
    return positions[mark];
  }

  long rows(int mark) {
    return rows[mark];
  }

  int site(int mark) {
    return sites[mark];
  }

  void setSite(int mark, int site) {
    sites[mark] = site;
  }

  /** Leaves a mark for {@link #thin} to remove. */
  void cancel(int mark) {
    rows[mark] = 0;
  }

  void add(long position, int site, long count) {
    if (size == positions.length) {
      resize(size + size / 4 + 64);
    }
    positions[size] = position;
    sites[size] = site;
    rows[size++] = count;
  }

  void remove(int from, int to) {
    System.arraycopy(positions, to, positions, from, size - to);
    System.arraycopy(rows, to, rows, from, size - to);
    System.arraycopy(sites, to, sites, from, size - to);
    size -= to - from;
  }

  /** Gives memory back if most of it is unused. */
  void trim() {
    if (positions.length > 4 * size + 64) {
      resize(2 * size);
    }
  }

  /**
   * Joins neighbouring marks of a site while together they hold at most {@code 1 / fineness} of its
   * newer rows and at most {@code mostRows}, and returns how many marks are left. So a site's
   * newest mark never moves. A joined mark takes either position, by chance in proportion to the
   * rows, which keeps counts unbiased.
   */
  int thin(int from, int to, int siteCount, int fineness, long mostRows, SeededRandom random) {
    if (openMarks.length < siteCount) {
      openMarks = new int[siteCount];
      newerRows = new long[siteCount];
    }
    Arrays.fill(openMarks, 0, siteCount, -1);
    Arrays.fill(newerRows, 0, siteCount, 0);
    for (int mark = to - 1; mark >= from; mark--) {
      if (rows[mark] > 0) {
        joinOrOpen(mark, fineness, mostRows, random);
      }
    }
    int kept = from;
    for (int mark = from; mark < to; mark++) {
      positions[kept] = positions[mark];
      sites[kept] = sites[mark];
      rows[kept] = rows[mark];
      kept += rows[mark] > 0 ? 1 : 0;
    }
    remove(kept, to);
    return kept - from;
  }

  long sizeInBytes() {
    return 120 + 20L * positions.length + 12L * openMarks.length;
  }

  private void joinOrOpen(int mark, int fineness, long mostRows, SeededRandom random) {
    int site = sites[mark];
    int open = openMarks[site];
    long joined = open < 0 ? Long.MAX_VALUE : rows[open] + rows[mark];
    if (joined > mostRows || joined > newerRows[site] / fineness) {
      newerRows[site] += open < 0 ? 0 : rows[open];
      openMarks[site] = mark;
      return;
    }
    boolean older = random.nextDouble() * (double) joined < (double) rows[mark];
    rows[older ? open : mark] = 0;
    openMarks[site] = older ? mark : open;
    rows[openMarks[site]] = joined;
  }

  private void resize(int capacity) {
    positions = Arrays.copyOf(positions, capacity);
    rows = Arrays.copyOf(rows, capacity);
    sites = Arrays.copyOf(sites, capacity);
  }
}

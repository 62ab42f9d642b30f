package io.slidesql.internal.cluster.auto;

/** A run of rows, which owns a run of the sketch's sites and a run of its marks. */
final class Bucket {

  int sites;
  int marks;

  /** How many of the marks, the oldest ones, have left the window. */
  int expiredMarks;

  /** How many rows it had when it was made. */
  long rows;

  /** No mark is older than this, nor newer than {@link #newest}. */
  long oldest;

  long newest;

  /** The most reductions that any of its rows has been through; 0 if they are as they came. */
  int depth;

  /** The cost of its sites around k seeds: evidence of what windows that hold it must cost. */
  double spread;

  /** The cost of the reduction last refused, which need not be tried again until it is allowed. */
  double refused;
}

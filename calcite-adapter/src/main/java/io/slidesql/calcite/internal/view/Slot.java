package io.slidesql.calcite.internal.view;

/** A key's state with its bookkeeping. Reading or saving the state takes this monitor. */
final class Slot {
  final KeyState state;
  final Object identity;
  final int index;

  // Guarded by the view's lock.
  long callBytes;
  int rowsToMeasure;
  boolean unsaved;

  /** The number of the first read after the state last changed. */
  long changedBefore;

  /** The number of the last read that has no more need of the state; guarded by this monitor. */
  long releasedBy;

  Slot(KeyState state, Object identity, int index) {
    this.state = state;
    this.identity = identity;
    this.index = index;
  }
}

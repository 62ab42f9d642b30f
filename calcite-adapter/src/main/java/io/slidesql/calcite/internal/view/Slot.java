package io.slidesql.calcite.internal.view;

import io.slidesql.calcite.internal.operator.Grouping;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A key as one writer and one reader share it.
 *
 * <p>A read marks the keys that it needs while the view is locked, and works out their answers
 * after unlocking it. A writer that reaches a marked key first leaves a copy for the reader. So a
 * read sees one moment, and holds up the writer for at most one key's answer at a time.
 */
final class Slot {
  final KeyState state;

  // Guarded by the view's lock.
  long callBytes;
  long touchedBy;
  boolean unsaved;
  boolean changed = true;

  // Used only by the reader.
  @Nullable Object[] answer = {};
  boolean stale;
  int heldRowsInAnswer;

  private volatile boolean marked;
  private byte @Nullable [] copy;

  Slot(KeyState state) {
    this.state = state;
  }

  void mark() {
    marked = true;
  }

  /** The writer calls this before it changes the state. */
  void beforeChange() {
    if (marked) {
      synchronized (this) {
        if (marked) {
          copy = state.save();
          marked = false;
        }
      }
    }
  }

  /** Returns the answer as of the mark. */
  @Nullable Object[] markedAnswer(Grouping grouping) {
    synchronized (this) {
      if (marked) {
        @Nullable Object[] row = state.answer();
        marked = false;
        return row;
      }
    }
    return markedCopy(grouping).answer();
  }

  /** Returns a copy of the state as of the mark. */
  KeyState markedCopy(Grouping grouping) {
    byte[] saved;
    synchronized (this) {
      saved = marked ? state.save() : Objects.requireNonNull(copy);
      unmark();
    }
    return KeyState.restore(grouping, saved);
  }

  synchronized void unmark() {
    marked = false;
    copy = null;
  }

  synchronized byte[] save() {
    return state.save();
  }
}

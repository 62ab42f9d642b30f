package io.slidesql.calcite.internal.batch;

import java.util.Iterator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A pass over rows. */
public interface BatchCursor extends AutoCloseable {
  /**
   * Returns the next rows, or null at the end. It waits only while it has no row to give, and may
   * return an empty batch.
   */
  @Nullable Batch next();

  @Override
  void close();

  /** Returns a cursor over batches that are already there. */
  static BatchCursor of(Iterator<Batch> batches) {
    return new BatchCursor() {
      @Override
      public @Nullable Batch next() {
        return batches.hasNext() ? batches.next() : null;
      }

      @Override
      public void close() {}
    };
  }

  /** Returns the same rows in batches of at most so many. */
  default BatchCursor inPiecesOf(int rows) {
    BatchCursor input = this;
    return new BatchCursor() {
      private @Nullable Batch whole;
      private int given;

      @Override
      public @Nullable Batch next() {
        if (whole == null || given == whole.size()) {
          whole = input.next();
          given = 0;
        }
        if (whole == null) {
          return null;
        }
        int from = given;
        given += Math.min(rows, whole.size() - from);
        return whole.slice(from, given);
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }

  /** Returns a cursor that changes each batch of this one. */
  default BatchCursor map(UnaryOperator<Batch> change) {
    BatchCursor input = this;
    return new BatchCursor() {
      @Override
      public @Nullable Batch next() {
        Batch batch = input.next();
        return batch == null ? null : change.apply(batch);
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }
}

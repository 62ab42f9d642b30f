package io.slidesql.internal.histogram;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Builds the indices of one buffered block of rows, as in section 3.1 of Gayen and Vinodchandran,
 * "New Algorithms for Distributed Sliding Windows" (2018). The function must not depend on the
 * order of its rows, since the algorithm is fed the newest first.
 *
 * <p>When a block is full, a sketch feeds it to the instances that it has, finds the block's {@link
 * #indices}, {@link #open}s them, and prunes its {@link SmoothHistogram}. An index is known only
 * once the row before it has been fed, so the pass runs twice instead of copying at every row.
 */
public final class BackwardPass {
  /**
   * The buffered rows, 0 being the oldest, and an insertion-only algorithm over them.
   *
   * @param <S> the state of one instance of the algorithm
   */
  public interface Block<S> {
    int rows();

    /** Returns the position of the stream's row before this one, or {@link Long#MIN_VALUE}. */
    long before(int row);

    S create();

    void add(S instance, int row);

    /** Returns the function's value over the rows that the instance has been fed. */
    double value(S instance);

    S copy(S instance);
  }

  private BackwardPass() {}

  /**
   * Returns the block's first and last rows, and as few between as will make each index either the
   * row before the next, or of a value at most {@code ratio} times the next one's.
   */
  public static <S> BitSet indices(Block<S> block, double ratio) {
    BitSet indices = new BitSet();
    S instance = block.create();
    double atIndex = 0;
    double previous = 0;
    for (int row = block.rows() - 1; row >= 0; row--) {
      block.add(instance, row);
      // An estimate may fall where the function cannot.
      double value = Math.max(previous, block.value(instance));
      if (value > ratio * atIndex && row + 1 < block.rows()) {
        indices.set(row + 1);
        atIndex = previous;
      }
      if (value > ratio * atIndex || row == 0 || row + 1 == block.rows()) {
        indices.set(row);
        atIndex = value;
      }
      previous = value;
    }
    return indices;
  }

  /** Opens an index at each of the given rows, with an instance fed the block from there on. */
  public static <S> void open(Block<S> block, BitSet rows, SmoothHistogram<S> histogram) {
    Deque<S> instances = new ArrayDeque<>();
    S instance = block.create();
    for (int row = block.rows() - 1; row >= 0; row--) {
      block.add(instance, row);
      if (rows.get(row)) {
        instances.push(block.copy(instance));
      }
    }
    rows.stream().forEach(row -> histogram.open(block.before(row), instances.pop()));
  }
}

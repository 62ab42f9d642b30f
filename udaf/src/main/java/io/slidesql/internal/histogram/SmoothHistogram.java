package io.slidesql.internal.histogram;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * The smooth histogram of Braverman and Ostrovsky (2007): instances of an insertion-only algorithm,
 * oldest first, each started at some row (its index) and fed every row since.
 *
 * <p>The caller feeds the instances and says when two are close, meaning that the older can answer
 * for every window that starts between them, now and after any further rows. An index is known by
 * the position of the row before it, so rows may share a position.
 *
 * @param <S> the state of one instance
 */
public final class SmoothHistogram<S> {
  private record Index<S>(long before, S instance) {}

  private final List<Index<S>> indices = new ArrayList<>();

  /**
   * Adds the newest index.
   *
   * @param before the position of the last row that the instance has missed, or {@link
   *     Long#MIN_VALUE} if it has missed none
   */
  public void open(long before, S instance) {
    indices.add(new Index<>(before, instance));
  }

  public int size() {
    return indices.size();
  }

  /** Returns an instance; 0 is the oldest. */
  public S get(int index) {
    return indices.get(index).instance();
  }

  /** Sums a measure of the instances, such as their size. */
  public long sum(ToLongFunction<S> measure) {
    return indices.stream().map(Index::instance).mapToLong(measure).sum();
  }

  /** Returns what {@link #open} was given for an index. */
  public long before(int index) {
    return indices.get(index).before();
  }

  /** Returns the newest index that has missed no row at or after {@code start}. */
  public int covering(long start) {
    int index = 0;
    while (index + 1 < size() && before(index + 1) < start) {
      index++;
    }
    return index;
  }

  /** Drops the indices that no window from {@code start} or later needs. */
  public void expire(long start) {
    int needed = covering(start);
    if (needed > 0) {
      indices.subList(0, needed).clear();
    }
  }

  /**
   * Drops every index that lies between an older and a newer one that are close. Afterwards no
   * instance is close to the one that is two places newer.
   */
  public void prune(BiPredicate<S, S> close) {
    for (int older = 0; older + 2 < size(); older++) {
      int newer = older + 1;
      while (newer + 1 < size() && close.test(get(older), get(newer + 1))) {
        newer++;
      }
      indices.subList(older + 1, newer).clear();
    }
  }

  public void write(SketchWriter out, BiConsumer<S, SketchWriter> instanceWriter) {
    out.writeInt(size());
    for (Index<S> index : indices) {
      out.writeLong(index.before());
      instanceWriter.accept(index.instance(), out);
    }
  }

  public static <S> SmoothHistogram<S> read(
      SketchReader in, Function<SketchReader, S> instanceReader) {
    SmoothHistogram<S> histogram = new SmoothHistogram<>();
    long before = Long.MIN_VALUE;
    for (int left = in.readCount(2); left > 0; left--) {
      before = in.readLong(before, Long.MAX_VALUE);
      histogram.open(before, instanceReader.apply(in));
    }
    return histogram;
  }
}

package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/**
 * Runs of older rows, each kept as its moments and its first and last position, oldest first. A
 * bucket that has been swept also has its suffix: the moments of all rows from it to that sweep.
 */
final class Buckets {
  // A bucket's place in spans.
  private static final int FIRST = 0;
  private static final int LAST = 1;
  private static final int SPAN = 2;

  // A bucket's place in cells.
  private static final int COUNT = 0;
  private static final int ANCHOR = 1;
  private static final int SUM = 2;
  private static final int SQUARES = 3;
  private static final int SUFFIX_COUNT = 4;
  private static final int SUFFIX_SUM = 5;
  private static final int SUFFIX_SQUARES = 6;
  private static final int CELLS = 7;

  private static final long[] NO_SPANS = {};
  private static final double[] NO_CELLS = {};

  private long[] spans = NO_SPANS;
  private double[] cells = NO_CELLS;

  // Slots from head up to end are in use, and those before swept have a suffix.
  private int head;
  private int swept;
  private int end;

  /** The rows that came after the last swept bucket and before the sweep. */
  private final Moments base = new Moments();

  int size() {
    return end - head;
  }

  /** Returns the first position of a bucket; the oldest is 0. */
  long first(int bucket) {
    return spans[SPAN * (head + bucket) + FIRST];
  }

  long last(int bucket) {
    return spans[SPAN * (head + bucket) + LAST];
  }

  void load(int bucket, Moments into) {
    loadSlot(head + bucket, into);
  }

  boolean hasSuffix(int bucket) {
    return head + bucket <= swept && base.count > 0;
  }

  void loadSuffix(int bucket, Moments into) {
    int at = CELLS * (head + bucket);
    if (head + bucket == swept) {
      into.set(base);
    } else {
      into.set(
          cells[at + SUFFIX_COUNT],
          base.anchor,
          cells[at + SUFFIX_SUM],
          cells[at + SUFFIX_SQUARES]);
    }
  }

  void add(long first, long last, Moments bucket) {
    if (SPAN * end == spans.length) {
      moveToStart(head > end / 8 ? end : capacityFor(size()));
    }
    store(end++, first, last, bucket);
  }

  /** Reverses the order of the newest {@code count} buckets, which were added newest first. */
  void reverseNewest(int count) {
    Moments older = new Moments();
    Moments newer = new Moments();
    for (int low = end - count, high = end - 1; low < high; low++, high--) {
      long first = spans[SPAN * low + FIRST];
      long last = spans[SPAN * low + LAST];
      loadSlot(low, newer);
      loadSlot(high, older);
      store(low, spans[SPAN * high + FIRST], spans[SPAN * high + LAST], older);
      store(high, first, last, newer);
    }
  }

  void removeBefore(long start) {
    while (head < end && last(0) < start) {
      head++;
    }
    if (head == end) {
      head = swept = end = 0;
      spans = NO_SPANS;
      cells = NO_CELLS;
      base.clear();
    }
  }

  /** Sweeping after growth by a fixed share keeps the time for each row constant. */
  boolean needsSweep() {
    return 4 * (end - swept) > swept - head;
  }

  /** Merges neighbours wherever accuracy allows, and renews the suffixes. */
  void sweep(Moments newerRows, Accuracy accuracy) {
    Moments newer = new Moments();
    Moments open = new Moments();
    Moments older = new Moments();
    Moments both = new Moments();
    newer.set(newerRows);
    int to = end - 1;
    long first = spans[SPAN * to + FIRST];
    long last = spans[SPAN * to + LAST];
    loadSlot(to, open);
    for (int from = end - 2; from >= head; from--) {
      loadSlot(from, older);
      both.setToUnion(open, older);
      if (accuracy.allows(both, spans[SPAN * from + FIRST], last, newer)) {
        open.set(both);
      } else {
        newer.add(open);
        store(to, first, last, open);
        storeSuffix(to--, newer);
        open.set(older);
        last = spans[SPAN * from + LAST];
      }
      first = spans[SPAN * from + FIRST];
    }
    newer.add(open);
    store(to, first, last, open);
    storeSuffix(to, newer);
    head = to;
    swept = end;
    base.set(newerRows);
    moveToStart(spans.length > 4 * SPAN * capacityFor(size()) ? capacityFor(size()) : capacity());
  }

  /** Renews the suffixes and merges nothing. */
  void renewSuffixes(Moments newerRows) {
    base.set(newerRows);
    swept = end;
    computeSuffixes();
  }

  long sizeInBytes() {
    return 40 + Moments.HEAP_BYTES + (size() == 0 ? 0 : 8L * (SPAN + CELLS) * capacityFor(size()));
  }

  void write(SketchWriter out) {
    out.writeInt(size());
    Moments moments = new Moments();
    for (int bucket = 0; bucket < size(); bucket++) {
      out.writeLong(first(bucket) - (bucket == 0 ? 0 : last(bucket - 1)));
      out.writeLong(last(bucket) - first(bucket));
      load(bucket, moments);
      moments.write(out);
    }
    if (size() > 0) {
      out.writeInt(swept - head);
      base.write(out);
    }
  }

  void read(SketchReader in) {
    int count = in.readCount(3 + Double.BYTES);
    Moments moments = new Moments();
    for (int bucket = 0; bucket < count; bucket++) {
      long first = in.readLong() + (bucket == 0 ? 0 : last(bucket - 1));
      long last = first + in.readLong();
      in.check(
          first <= last && (bucket == 0 || last(bucket - 1) <= first),
          "its buckets are out of order");
      moments.read(in);
      in.check(moments.count >= (first == last ? 1 : 2), "a bucket has too few rows");
      add(first, last, moments);
    }
    if (count > 0) {
      swept = in.readInt(0, count);
      base.read(in);
      computeSuffixes();
    }
  }

  private void computeSuffixes() {
    Moments suffix = new Moments();
    Moments bucket = new Moments();
    suffix.set(base);
    for (int slot = swept - 1; slot >= head; slot--) {
      loadSlot(slot, bucket);
      suffix.add(bucket);
      storeSuffix(slot, suffix);
    }
  }

  private void loadSlot(int slot, Moments into) {
    int at = CELLS * slot;
    into.set(cells[at + COUNT], cells[at + ANCHOR], cells[at + SUM], cells[at + SQUARES]);
  }

  private void store(int slot, long first, long last, Moments bucket) {
    spans[SPAN * slot + FIRST] = first;
    spans[SPAN * slot + LAST] = last;
    int at = CELLS * slot;
    cells[at + COUNT] = bucket.count;
    cells[at + ANCHOR] = bucket.anchor;
    cells[at + SUM] = bucket.sum;
    cells[at + SQUARES] = bucket.squares;
  }

  private void storeSuffix(int slot, Moments suffix) {
    int at = CELLS * slot;
    cells[at + SUFFIX_COUNT] = suffix.count;
    cells[at + SUFFIX_SUM] = suffix.sum;
    cells[at + SUFFIX_SQUARES] = suffix.squares;
  }

  private int capacity() {
    return spans.length / SPAN;
  }

  private static int capacityFor(int buckets) {
    return buckets + buckets / 4 + 16;
  }

  private void moveToStart(int capacity) {
    long[] newSpans = capacity == capacity() ? spans : new long[SPAN * capacity];
    double[] newCells = capacity == capacity() ? cells : new double[CELLS * capacity];
    System.arraycopy(spans, SPAN * head, newSpans, 0, SPAN * size());
    System.arraycopy(cells, CELLS * head, newCells, 0, CELLS * size());
    spans = newSpans;
    cells = newCells;
    swept -= head;
    end -= head;
    head = 0;
  }
}

package io.slidesql.variance;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;

/**
 * Runs of older rows, each kept as its {@link Moments} and its first and last position, oldest
 * first. A bucket that has been swept also has a suffix: the {@link Sums} of itself and of the
 * swept buckets after it.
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
    int at = CELLS * (head + bucket);
    into.set(cells[at + COUNT], cells[at + ANCHOR], cells[at + SUM], cells[at + SQUARES]);
  }

  /** The first bucket after the swept ones has an empty suffix, and those after it have none. */
  boolean hasSuffix(int bucket) {
    return head + bucket <= swept;
  }

  void loadSuffix(int bucket, Sums into) {
    int at = CELLS * (head + bucket);
    if (head + bucket == swept) {
      into.set(0, 0, 0);
    } else {
      into.set(cells[at + SUFFIX_COUNT], cells[at + SUFFIX_SUM], cells[at + SUFFIX_SQUARES]);
    }
  }

  void add(long first, long last, double count, double anchor, double sum, double squares) {
    if (SPAN * end == spans.length) {
      moveToStart(head > end / 8 ? end : capacityFor(size()));
    }
    store(end++, first, last, count, anchor, sum, squares);
  }

  void addAll(Buckets other) {
    Moments moments = new Moments();
    for (int bucket = 0; bucket < other.size(); bucket++) {
      other.load(bucket, moments);
      add(other.first(bucket), other.last(bucket), moments);
    }
  }

  private void add(long first, long last, Moments bucket) {
    add(first, last, bucket.count, bucket.anchor, bucket.sum, bucket.squares);
  }

  /** Reverses the order of the newest {@code count} buckets, which were added newest first. */
  void reverseNewest(int count) {
    for (int low = end - count, high = end - 1; low < high; low++, high--) {
      int at = CELLS * low;
      long first = spans[SPAN * low + FIRST];
      long last = spans[SPAN * low + LAST];
      double rows = cells[at + COUNT];
      double anchor = cells[at + ANCHOR];
      double sum = cells[at + SUM];
      double squares = cells[at + SQUARES];
      move(high, low);
      store(high, first, last, rows, anchor, sum, squares);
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
    }
  }

  /** Sweeping after growth by a fixed share keeps the time for each row constant. */
  boolean needsSweep() {
    return 3 * (end - swept) > swept - head;
  }

  /** Merges neighbours wherever accuracy allows, given the sums of the rows after the buckets. */
  void merge(double centre, Sums newerRows, Accuracy accuracy) {
    // The open bucket is at slot 'to'. Each older one joins it or is the next to be open.
    int to = end - 1;
    double count = cells[CELLS * to + COUNT];
    double sum = sumAround(to, centre);
    double squares = squaresAround(to, sum);
    double newerCount = newerRows.count;
    double newerSum = newerRows.sum;
    double newerSquares = newerRows.squares;
    for (int from = end - 2; from >= head; from--) {
      double olderCount = cells[CELLS * from + COUNT];
      double olderSum = sumAround(from, centre);
      double olderSquares = squaresAround(from, olderSum);
      boolean light =
          accuracy.isLight(
              count + olderCount,
              sum + olderSum,
              squares + olderSquares,
              newerCount,
              newerSum,
              newerSquares);
      long first = spans[SPAN * from + FIRST];
      long last = spans[SPAN * to + LAST];
      if (first == last // Such rows leave the window together.
          || (accuracy.method == VarianceMethod.BABCOCK
              ? accuracy.passesBabcock(
                  light,
                  last - first + 1 == count + olderCount,
                  squaresOfUnion(from, to),
                  newerSquares - newerSum * (newerSum / newerCount))
              : light)) {
        join(from, to);
        count += olderCount;
        sum += olderSum;
        squares += olderSquares;
      } else {
        newerCount += count;
        newerSum += sum;
        newerSquares += squares;
        move(from, --to);
        count = olderCount;
        sum = olderSum;
        squares = olderSquares;
      }
    }
    head = to;
    moveToStart(capacity() > 4 * capacityFor(size()) ? capacityFor(size()) : capacity());
  }

  /** Gives every bucket a suffix. */
  void sumSuffixes(double centre) {
    swept = end;
    sumSweptSuffixes(centre);
  }

  long sizeInBytes() {
    return 32 + (size() == 0 ? 0 : 8L * (SPAN + CELLS) * capacityFor(size()));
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
    out.writeInt(swept - head);
  }

  void read(SketchReader in, double centre) {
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
    swept = in.readInt(0, count);
    sumSweptSuffixes(centre);
  }

  private void sumSweptSuffixes(double centre) {
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (int slot = swept - 1; slot >= head; slot--) {
      double ownSum = sumAround(slot, centre);
      count += cells[CELLS * slot + COUNT];
      sum += ownSum;
      squares += squaresAround(slot, ownSum);
      cells[CELLS * slot + SUFFIX_COUNT] = count;
      cells[CELLS * slot + SUFFIX_SUM] = sum;
      cells[CELLS * slot + SUFFIX_SQUARES] = squares;
    }
  }

  private double sumAround(int slot, double centre) {
    int at = CELLS * slot;
    return cells[at + SUM] + cells[at + COUNT] * (cells[at + ANCHOR] - centre);
  }

  private double squaresAround(int slot, double sumAround) {
    int at = CELLS * slot;
    return cells[at + SQUARES] + sumAround * (sumAround / cells[at + COUNT]);
  }

  private double squaresOfUnion(int older, int newer) {
    int a = CELLS * newer;
    int b = CELLS * older;
    double olderSum = sumAround(older, cells[a + ANCHOR]);
    return cells[a + SQUARES]
        + cells[b + SQUARES]
        + Moments.between(cells[a + COUNT], cells[a + SUM], cells[b + COUNT], olderSum);
  }

  private void join(int older, int newer) {
    int at = CELLS * newer;
    cells[at + SQUARES] = squaresOfUnion(older, newer);
    cells[at + SUM] += sumAround(older, cells[at + ANCHOR]);
    cells[at + COUNT] += cells[CELLS * older + COUNT];
    spans[SPAN * newer + FIRST] = spans[SPAN * older + FIRST];
  }

  private void move(int from, int to) {
    int at = CELLS * from;
    store(
        to,
        spans[SPAN * from + FIRST],
        spans[SPAN * from + LAST],
        cells[at + COUNT],
        cells[at + ANCHOR],
        cells[at + SUM],
        cells[at + SQUARES]);
  }

  private void store(
      int slot, long first, long last, double count, double anchor, double sum, double squares) {
    spans[SPAN * slot + FIRST] = first;
    spans[SPAN * slot + LAST] = last;
    int at = CELLS * slot;
    cells[at + COUNT] = count;
    cells[at + ANCHOR] = anchor;
    cells[at + SUM] = sum;
    cells[at + SQUARES] = squares;
  }

  private int capacity() {
    return spans.length / SPAN;
  }

  private static int capacityFor(int buckets) {
    return buckets + buckets / 8 + 16;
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

package io.slidesql.frequency;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.Arrays;

/**
 * Counts distinct items from a sample that thins out with age.
 *
 * <p>A sweep goes from the newest entry back and keeps an item's newest entry if its hash has at
 * least {@code level} leading zeros. The level rises whenever so many newer items have passed it
 * that the sample is full. Since the level depends on newer items only, a kept entry that counts
 * for 2^level makes the sum unbiased for every window. Levels only rise, so no dropped entry is
 * missed.
 */
final class DistinctCounter implements Counter {
  private static final int FIRST_SWEEP = 64;

  private final long sampleSize;
  private Log log = new Log();

  /** Each item's newest entry, numbered from 1 in the log as the last sweep left it. */
  private final CountMap newestEntry = new CountMap();

  private long removed;

  /** The level of each entry that the last sweep kept; later entries have level 0. */
  private byte[] levels = {};

  private long total;

  DistinctCounter(Settings settings) {
    // The variance is at most 3/4 of the squared count over the sample size, so by Chebyshev's
    // inequality the error passes epsilon less than one time in twenty.
    this.sampleSize = (long) Math.ceil(16 / (settings.epsilon() * settings.epsilon()));
  }

  @Override
  public void add(long position, long item) {
    if (log.size() >= Math.max(FIRST_SWEEP, sweptEntries() * 3L / 2)) {
      sweep(log.size());
    }
    log.add(position, item);
    count(item, removed + log.size());
  }

  private void count(long item, long entry) {
    long superseded = newestEntry.put(item, entry);
    total += weight(entry) - (superseded == 0 ? 0 : weight(superseded));
  }

  private long weight(long entry) {
    return entry <= levels.length ? 1L << levels[(int) entry - 1] : 1;
  }

  private int sweptEntries() {
    return (int) Math.max(0, levels.length - removed);
  }

  @Override
  public void expire(long start) {
    while (log.startsBefore(start)) {
      if (newestEntry.get(log.item(0)) == ++removed) {
        newestEntry.put(log.item(0), 0);
        total -= weight(removed);
      }
      log.removeOldest(1);
    }
  }

  /** Thins out the oldest {@code count} entries, and counts all afresh. */
  private void sweep(int count) {
    byte[] keptLevels = new byte[count];
    long[] withZeros = new long[Long.SIZE + 1];
    long sampled = 0;
    int level = 0;
    int oldestKept = count;
    newestEntry.clear();
    for (int i = count - 1; i >= 0; i--) {
      long item = log.item(i);
      int zeros = Long.numberOfLeadingZeros(item);
      if (zeros >= level && newestEntry.put(item, 1) == 0) {
        log.set(--oldestKept, log.position(i), item);
        keptLevels[oldestKept] = (byte) level;
        withZeros[zeros]++;
        for (sampled++; sampled >= sampleSize; level++) {
          sampled -= withZeros[level];
        }
      }
    }
    log.removeOldest(oldestKept);
    levels = Arrays.copyOfRange(keptLevels, oldestKept, count);
    removed = 0;
    total = 0;
    newestEntry.clear();
    for (int i = 0; i < log.size(); i++) {
      count(log.item(i), i + 1L);
    }
  }

  @Override
  public boolean isEmpty() {
    return log.size() == 0;
  }

  @Override
  public double estimate() {
    return (double) total;
  }

  @Override
  public void merge(Counter other) {
    log = log.union(((DistinctCounter) other).log);
    sweep(log.size());
  }

  @Override
  public long sizeInBytes() {
    return 64 + log.sizeInBytes() + newestEntry.sizeInBytes() + levels.length;
  }

  @Override
  public void write(SketchWriter out) {
    log.write(out);
    out.writeInt(sweptEntries());
  }

  static DistinctCounter read(SketchReader in, Settings settings, long start, long newest) {
    DistinctCounter counter = new DistinctCounter(settings);
    counter.log = Log.read(in, start, newest);
    // Sweeping what was swept before drops nothing, and finds the same levels.
    counter.sweep(in.readInt(0, counter.log.size()));
    return counter;
  }
}

package io.slidesql.internal.histogram;

import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.Arrays;

/**
 * Counts the events at or after any position, within a relative tolerance, in O(log(events) /
 * tolerance) entries. The count is 0 exactly when there is no such event.
 *
 * <p>This is the exponential histogram of Datar, Gionis, Indyk and Motwani (2002), but each entry
 * also records how wrong it may be. So histograms whose events interleave join into one, however
 * often, and keep their tolerance.
 */
public final class CountHistogram {
  // An entry is a position, the events moved forward to that position, and a doubt. For a start
  // after the previous entry's position and up to this one's, the true count is the sum of the
  // events from this entry on, less at most this entry's doubt.
  private static final int POSITION = 0;
  private static final int EVENTS = 1;
  private static final int DOUBT = 2;
  private static final int WIDTH = 3;

  /** Fewer entries than this are not worth any error. */
  private static final int EXACT_ENTRIES = 16;

  private static final long MOST_EVENTS = 1L << 60;

  private long[] entries;
  private int end;
  private long total;

  /** No event of the first entry is older than this. */
  private long oldest;

  public CountHistogram() {
    this(new long[WIDTH], 0);
  }

  private CountHistogram(long[] entries, long oldest) {
    this.entries = entries;
    this.oldest = oldest;
  }

  /** Adds an event that is no older than any before it, and makes room within {@code tolerance}. */
  public void add(long position, double tolerance) {
    if (end == 0) {
      oldest = position;
    } else if (position <= newest()) {
      entries[end - WIDTH + EVENTS]++;
      total++;
      return;
    }
    if (end == entries.length) {
      if (end >= EXACT_ENTRIES * WIDTH) {
        compress(tolerance);
      }
      int roomy = end + (end / WIDTH / 3 + 1) * WIDTH;
      if (roomy > entries.length) {
        entries = Arrays.copyOf(entries, roomy + WIDTH);
      }
    }
    append(position, 1, 0);
  }

  private void append(long position, long events, long doubt) {
    entries[end + POSITION] = position;
    entries[end + EVENTS] = events;
    entries[end + DOUBT] = doubt;
    end += WIDTH;
    total += events;
  }

  /** Returns a histogram of both histograms' events, within the looser of their tolerances. */
  public CountHistogram union(CountHistogram other) {
    if (end == 0 || other.end == 0) {
      return (end == 0 ? other : this).copy();
    }
    CountHistogram union =
        new CountHistogram(new long[end + other.end], Math.min(oldest, other.oldest));
    int i = 0;
    int j = 0;
    while (i < end || j < other.end) {
      long position = Math.min(positionAt(i), other.positionAt(j));
      long doubt = doubtAt(i, position) + other.doubtAt(j, position);
      long events = 0;
      if (i < end && positionAt(i) == position) {
        events += entries[i + EVENTS];
        i += WIDTH;
      }
      if (j < other.end && other.positionAt(j) == position) {
        events += other.entries[j + EVENTS];
        j += WIDTH;
      }
      union.append(position, events, doubt);
    }
    union.trim();
    return union;
  }

  private long positionAt(int entry) {
    return entry < end ? entries[entry + POSITION] : Long.MAX_VALUE;
  }

  private long doubtAt(int entry, long position) {
    return entry < end && position > oldest ? entries[entry + DOUBT] : 0;
  }

  /** Joins as many entries as {@code tolerance} allows, and frees their room. */
  public void shrink(double tolerance) {
    if (end > EXACT_ENTRIES * WIDTH) {
      compress(tolerance);
    }
    entries = Arrays.copyOf(entries, Math.max(WIDTH, end));
  }

  private void compress(double tolerance) {
    int kept = end - WIDTH;
    long fromKeptOn = entries[kept + EVENTS];
    for (int i = kept - WIDTH; i >= 0; i -= WIDTH) {
      long events = entries[i + EVENTS];
      long doubt = Math.max(entries[i + DOUBT], entries[kept + DOUBT] + events);
      fromKeptOn += events;
      if (doubt <= tolerance * (fromKeptOn - doubt)) {
        entries[kept + EVENTS] += events;
        entries[kept + DOUBT] = doubt;
      } else {
        kept -= WIDTH;
        System.arraycopy(entries, i, entries, kept, WIDTH);
      }
    }
    dropEntries(kept);
  }

  private void dropEntries(int upTo) {
    end -= upTo;
    System.arraycopy(entries, upTo, entries, 0, end);
    trim();
  }

  private void trim() {
    if (entries.length - end > mostSpare(size()) * WIDTH) {
      entries = Arrays.copyOf(entries, end + (size() / 2 + 1) * WIDTH);
    }
  }

  /** Forgets what no count from {@code start} or later needs. */
  public void expire(long start) {
    int first = 0;
    while (first < end && entries[first + POSITION] < start) {
      oldest = entries[first + POSITION] + 1;
      total -= entries[first + EVENTS];
      first += WIDTH;
    }
    if (first > 0) {
      dropEntries(first);
    }
  }

  /** Estimates the events at or after {@code start}; exactly, if one came at every position. */
  public long since(long start) {
    long events = total;
    int first = 0;
    while (first < end && entries[first + POSITION] < start) {
      events -= entries[first + EVENTS];
      first += WIDTH;
    }
    if (first == end) {
      return 0;
    }
    long from = first == 0 ? oldest : entries[first - WIDTH + POSITION] + 1;
    if (start <= from) {
      return events;
    }
    double passed = span(from, start) / span(from, entries[first + POSITION]);
    return Math.max(1, events - Math.round(passed * entries[first + DOUBT]));
  }

  private static double span(long from, long to) {
    long span = to - from;
    return span >= 0 ? span : (double) to - from;
  }

  public boolean isEmpty() {
    return end == 0;
  }

  /** Returns the position of the newest event, of which there must be one. */
  long newest() {
    return entries[end - WIDTH + POSITION];
  }

  public CountHistogram copy() {
    CountHistogram copy = new CountHistogram(entries.clone(), oldest);
    copy.end = end;
    copy.total = total;
    return copy;
  }

  public long sizeInBytes() {
    return 56 + (long) Long.BYTES * entries.length;
  }

  int size() {
    return end / WIDTH;
  }

  public void write(SketchWriter out) {
    out.writeInt(size());
    // The spare room decides when entries are next joined, so it is part of the state.
    out.writeInt((entries.length - end) / WIDTH);
    out.writeLong(oldest);
    long previous = oldest;
    for (int i = 0; i < end; i += WIDTH) {
      out.writeLong(entries[i + POSITION] - previous);
      out.writeLong(entries[i + EVENTS]);
      out.writeLong(entries[i + DOUBT]);
      previous = entries[i + POSITION];
    }
  }

  public static CountHistogram read(SketchReader in) {
    int size = in.readCount(WIDTH);
    int spare = in.readInt(size == 0 ? 1 : 0, mostSpare(size));
    CountHistogram histogram = new CountHistogram(new long[(size + spare) * WIDTH], in.readLong());
    long previous = histogram.oldest;
    for (int i = 0; i < size; i++) {
      long position = previous + in.readLong();
      in.check(position > previous || (i == 0 && position == previous), "counts are out of order");
      long events = in.readLong(1, MOST_EVENTS - histogram.total);
      histogram.append(position, events, in.readLong(0, MOST_EVENTS));
      previous = position;
    }
    return histogram;
  }

  private static int mostSpare(int size) {
    return size + EXACT_ENTRIES;
  }
}

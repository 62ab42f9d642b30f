package io.slidesql.internal.cluster.auto;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Buckets, oldest first, with their sites and marks laid end to end in that order. A site is a row
 * that stands for others; its weight is the sum of its marks that are still in the window.
 */
final class Histogram {
  final List<Bucket> buckets = new ArrayList<>();
  final Points sites;
  final Marks marks = new Marks();
  private long count;
  private long nextExpiry = Long.MAX_VALUE;

  Histogram(int dimensions) {
    sites = new Points(dimensions, 0);
  }

  long count() {
    return count;
  }

  int firstSite(int bucket) {
    int first = 0;
    for (int b = 0; b < bucket; b++) {
      first += buckets.get(b).sites;
    }
    return first;
  }

  int firstMark(int bucket) {
    int first = 0;
    for (int b = 0; b < bucket; b++) {
      first += buckets.get(b).marks;
    }
    return first;
  }

  /** Makes the newest bucket from a buffer's oldest rows, each its own site. */
  Bucket append(ExactSummarizer buffer, int rows) {
    int first = sites.size();
    buffer.drainTo(sites, rows);
    for (int site = 0; site < rows; site++) {
      marks.add(sites.newest(first + site), site, 1);
    }
    Bucket bucket = new Bucket();
    bucket.sites = rows;
    bucket.marks = rows;
    bucket.rows = rows;
    bucket.oldest = sites.newest(first);
    bucket.newest = sites.newest(first + rows - 1);
    buckets.add(bucket);
    count += rows;
    nextExpiry = Math.min(nextExpiry, bucket.oldest);
    return bucket;
  }

  void expire(long start) {
    if (start <= nextExpiry) {
      return;
    }
    nextExpiry = Long.MAX_VALUE;
    int firstSite = sites.size();
    int firstMark = marks.size();
    for (int b = buckets.size() - 1; b >= 0; b--) {
      Bucket bucket = buckets.get(b);
      firstSite -= bucket.sites;
      firstMark -= bucket.marks;
      int end = firstMark + bucket.marks;
      int mark = firstMark + bucket.expiredMarks;
      for (; mark < end && marks.position(mark) < start; mark++) {
        int site = firstSite + marks.site(mark);
        sites.setWeight(site, sites.weight(site) - (double) marks.rows(mark));
        count -= marks.rows(mark);
      }
      bucket.expiredMarks = mark - firstMark;
      if (mark < end) {
        nextExpiry = Math.min(nextExpiry, marks.position(mark));
      } else {
        buckets.remove(b);
        sites.remove(firstSite, firstSite + bucket.sites);
        marks.remove(firstMark, end);
        sites.trim();
        marks.trim();
      }
    }
  }

  /** Appends the sites that have rows from {@code start} on, weighted by those rows. */
  void copyTo(Points target, long start) {
    int firstSite = 0;
    int firstMark = 0;
    for (Bucket bucket : buckets) {
      int at = target.size();
      target.addAll(sites, firstSite, firstSite + bucket.sites);
      int end = firstMark + bucket.marks;
      for (int m = firstMark + bucket.expiredMarks; m < end && marks.position(m) < start; m++) {
        int site = at + marks.site(m);
        target.setWeight(site, target.weight(site) - (double) marks.rows(m));
      }
      int kept = at;
      for (int site = at; site < target.size(); site++) {
        if (target.weight(site) > 0) {
          if (kept < site) {
            target.move(site, kept);
          }
          kept++;
        }
      }
      target.remove(kept, target.size());
      firstSite += bucket.sites;
      firstMark = end;
    }
  }

  /** Returns copies of the buckets of both, in the order of their newest rows. */
  Histogram union(Histogram other) {
    Histogram union = new Histogram(sites.dimensions());
    int mine = 0;
    for (int theirs = 0; theirs < other.buckets.size(); theirs++) {
      long newest = other.buckets.get(theirs).newest;
      while (mine < buckets.size() && buckets.get(mine).newest <= newest) {
        union.appendCopy(this, mine++);
      }
      union.appendCopy(other, theirs);
    }
    while (mine < buckets.size()) {
      union.appendCopy(this, mine++);
    }
    union.count = count + other.count;
    union.nextExpiry = Math.min(nextExpiry, other.nextExpiry);
    if (union.count > Marks.MAX_ROWS) {
      throw new IllegalArgumentException("together the sketches hold more than 2^53 rows");
    }
    return union;
  }

  void write(SketchWriter out) {
    out.writeInt(buckets.size());
    int site = 0;
    int firstMark = 0;
    for (Bucket bucket : buckets) {
      bucket.write(out);
      out.writeInt(bucket.sites);
      for (int end = site + bucket.sites; site < end; site++) {
        for (int d = 0; d < sites.dimensions(); d++) {
          out.writeDouble(sites.column(d)[site]);
        }
      }
      out.writeInt(bucket.marks - bucket.expiredMarks);
      long previous = bucket.oldest;
      for (int m = firstMark + bucket.expiredMarks; m < firstMark + bucket.marks; m++) {
        out.writeLong(marks.position(m) - previous);
        out.writeInt(marks.site(m));
        out.writeLong(marks.rows(m));
        previous = marks.position(m);
      }
      firstMark += bucket.marks;
    }
  }

  static Histogram read(SketchReader in, int dimensions) {
    Histogram histogram = new Histogram(dimensions);
    double[] point = new double[dimensions];
    for (int remaining = in.readCount(1); remaining > 0; remaining--) {
      Bucket bucket = Bucket.read(in);
      int firstSite = histogram.sites.size();
      bucket.sites = in.readCount(Double.BYTES * dimensions);
      for (int site = 0; site < bucket.sites; site++) {
        Points.readCoordinates(in, point);
        histogram.sites.add(point, 0, Long.MIN_VALUE);
      }
      histogram.readMarks(in, bucket, firstSite);
      histogram.buckets.add(bucket);
    }
    return histogram;
  }

  long sizeInBytes() {
    return 96 + 76L * buckets.size() + sites.sizeInBytes() + marks.sizeInBytes();
  }

  private void readMarks(SketchReader in, Bucket bucket, int firstSite) {
    bucket.marks = in.readCount(3);
    in.check(bucket.marks > 0, "a bucket is empty");
    long previous = bucket.oldest;
    for (int mark = 0; mark < bucket.marks; mark++) {
      long position = previous + in.readLong();
      in.check(previous <= position && position <= bucket.newest, "marks are out of order");
      int site = in.readInt(0, bucket.sites - 1);
      long rows = in.readLong(1, Marks.MAX_ROWS - count);
      marks.add(position, site, rows);
      sites.absorb(firstSite + site, (double) rows, position);
      count += rows;
      nextExpiry = Math.min(nextExpiry, position);
      previous = position;
    }
  }

  private void appendCopy(Histogram source, int index) {
    Bucket bucket = source.buckets.get(index).copy();
    int firstSite = source.firstSite(index);
    int firstMark = source.firstMark(index);
    sites.addAll(source.sites, firstSite, firstSite + bucket.sites);
    for (int m = firstMark; m < firstMark + bucket.marks; m++) {
      marks.add(source.marks.position(m), source.marks.site(m), source.marks.rows(m));
    }
    bucket.refused = 0;
    buckets.add(bucket);
  }
}

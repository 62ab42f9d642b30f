package io.slidesql.internal.cluster.auto;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * Buckets that do not overlap, oldest first, with their sites and marks laid end to end in that
 * order. A site is a row that stands for others; its weight is the sum of its marks that are still
 * in the window.
 */
final class Histogram {
  final List<Bucket> buckets = new ArrayList<>();
  final Points sites;
  final Marks marks = new Marks();
  private long count;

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

  /** Starts a newest bucket, for {@link #addSite} and {@link #addMark} to fill. */
  Bucket open() {
    Bucket bucket = new Bucket();
    buckets.add(bucket);
    return bucket;
  }

  /** Returns the new site's number in the newest bucket. */
  int addSite(double[] point) {
    sites.add(point, 0, Long.MIN_VALUE);
    return buckets.get(buckets.size() - 1).sites++;
  }

  void addMark(long position, int site, long rows) {
    Bucket bucket = buckets.get(buckets.size() - 1);
    sites.absorb(sites.size() - bucket.sites + site, (double) rows, position);
    marks.add(position, site, rows);
    bucket.marks++;
    bucket.newest = position;
    count += rows;
  }

  /** Makes the newest bucket from a buffer's oldest rows, each its own site. */
  Bucket append(ExactSummarizer buffer, int rows) {
    int first = sites.size();
    buffer.drainTo(sites, rows);
    Bucket bucket = open();
    bucket.sites = rows;
    bucket.rows = rows;
    bucket.oldest = sites.newest(first);
    for (int site = 0; site < rows; site++) {
      sites.setWeight(first + site, 0);
      addMark(sites.newest(first + site), site, 1);
    }
    return bucket;
  }

  void expire(long start) {
    while (!buckets.isEmpty()) {
      Bucket oldest = buckets.get(0);
      while (oldest.expiredMarks < oldest.marks && marks.position(oldest.expiredMarks) < start) {
        int mark = oldest.expiredMarks++;
        int site = marks.site(mark);
        sites.setWeight(site, sites.weight(site) - (double) marks.rows(mark));
        count -= marks.rows(mark);
      }
      if (oldest.expiredMarks < oldest.marks) {
        return;
      }
      buckets.remove(0);
      sites.remove(0, oldest.sites);
      marks.remove(0, oldest.marks);
      sites.trim();
      marks.trim();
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

  void write(SketchWriter out) {
    out.writeInt(buckets.size());
    int site = 0;
    int firstMark = 0;
    for (Bucket bucket : buckets) {
      out.writeLong(bucket.rows);
      out.writeInt(bucket.depth);
      out.writeDouble(bucket.spread);
      out.writeDouble(bucket.refused);
      out.writeLong(bucket.oldest);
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
    long newest = Long.MIN_VALUE;
    for (int remaining = in.readCount(1); remaining > 0; remaining--) {
      newest = histogram.readBucket(in, newest).newest;
    }
    return histogram;
  }

  long sizeInBytes() {
    return 96 + 76L * buckets.size() + sites.sizeInBytes() + marks.sizeInBytes();
  }

  private Bucket readBucket(SketchReader in, long notBefore) {
    Bucket bucket = open();
    bucket.rows = in.readLong(1, Marks.MAX_ROWS);
    bucket.depth = in.readInt(0, Long.SIZE);
    bucket.spread = in.readDouble();
    bucket.refused = in.readDouble();
    in.check(bucket.spread >= 0 && bucket.refused >= 0, "a cost is negative");
    bucket.oldest = in.readLong(notBefore, Long.MAX_VALUE);
    double[] point = new double[sites.dimensions()];
    for (int remaining = in.readCount(Double.BYTES * point.length); remaining > 0; remaining--) {
      Points.readCoordinates(in, point);
      addSite(point);
    }
    bucket.newest = bucket.oldest;
    for (int remaining = in.readCount(3); remaining > 0; remaining--) {
      long position = bucket.newest + in.readLong();
      in.check(position >= bucket.newest, "marks are out of order");
      addMark(position, in.readInt(0, bucket.sites - 1), in.readLong(1, Marks.MAX_ROWS - count));
    }
    in.check(bucket.marks > 0, "a bucket is empty");
    return bucket;
  }
}

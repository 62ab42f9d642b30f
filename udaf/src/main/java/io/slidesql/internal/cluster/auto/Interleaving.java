package io.slidesql.internal.cluster.auto;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lays the rows of two sketches on one line of time, in buckets that do not overlap. The reduced
 * buckets of the larger sketch, the host, stay whole and take in the other's marks that fall within
 * them. Nothing is lost: a site whose marks fall in several buckets is copied to each.
 */
final class Interleaving {
  private final List<Mark> marks = new ArrayList<>();
  private final List<Bucket> reduced = new ArrayList<>();

  private record Site(Points list, int index) {}

  /** A mark and the bucket that it goes with, which is null for rows that may be cut anywhere. */
  private record Mark(long position, long rows, Site site, @Nullable Bucket home) {}

  /** Takes the host's histogram first. */
  void add(Histogram histogram) {
    List<Bucket> hosts = List.copyOf(reduced);
    int firstSite = 0;
    int mark = 0;
    for (Bucket bucket : histogram.buckets) {
      int end = mark + bucket.marks;
      for (mark += bucket.expiredMarks; mark < end; mark++) {
        long position = histogram.marks.position(mark);
        Site site = new Site(histogram.sites, firstSite + histogram.marks.site(mark));
        Bucket home = bucket.depth == 0 ? null : around(position, hosts, bucket);
        marks.add(new Mark(position, histogram.marks.rows(mark), site, home));
      }
      if (bucket.depth > 0) {
        reduced.add(bucket);
      }
      firstSite += bucket.sites;
    }
  }

  void add(ExactSummarizer buffer) {
    Points rows = buffer.summary(Long.MIN_VALUE).points();
    for (int row = 0; row < rows.size(); row++) {
      marks.add(new Mark(rows.newest(row), 1, new Site(rows, row), null));
    }
  }

  /** Fills an empty histogram, and an empty buffer with the rows after the last reduced bucket. */
  void layOut(Histogram histogram, ExactSummarizer buffer, int batch) {
    marks.replaceAll(
        mark ->
            mark.home() != null
                ? mark
                : new Mark(
                    mark.position(), 1, mark.site(), around(mark.position(), reduced, null)));
    marks.sort(Comparator.comparingLong(Mark::position).thenComparing(mark -> mark.home() == null));
    int end = marks.size();
    while (end > 0 && marks.get(end - 1).home() == null) {
      end--;
    }
    for (int from = 0, to = 1; from < end; to++) {
      Bucket home = marks.get(from).home();
      if (to == end || marks.get(to).home() != home || (home == null && to - from == batch)) {
        append(histogram, marks.subList(from, to), home == null ? 0 : home.depth);
        from = to;
      }
    }
    for (Mark row : marks.subList(end, marks.size())) {
      buffer.add(row.position(), row.site().list().get(row.site().index()));
    }
  }

  private static void append(Histogram histogram, List<Mark> run, int depth) {
    Bucket bucket = histogram.open();
    bucket.depth = depth;
    Map<Site, Integer> numbers = new HashMap<>();
    for (Mark mark : run) {
      int number =
          numbers.computeIfAbsent(
              mark.site(), site -> histogram.addSite(site.list().get(site.index())));
      histogram.addMark(mark.position(), number, mark.rows());
      bucket.rows += mark.rows();
    }
    bucket.oldest = run.get(0).position();
  }

  private static @Nullable Bucket around(
      long position, List<Bucket> buckets, @Nullable Bucket otherwise) {
    for (Bucket bucket : buckets) {
      if (bucket.oldest < position && position < bucket.newest) {
        return bucket;
      }
    }
    return otherwise;
  }
}

package io.slidesql.variance;

/** Cuts rows into runs that are light enough to be buckets. */
final class Bucketing {
  private Bucketing() {}

  /** Turns the oldest {@code count} rows into buckets, from the newest back. */
  static void gather(Rows rows, int count, Buckets buckets, Accuracy accuracy) {
    Sums newer = new Sums();
    Sums run = new Sums();
    double origin = rows.sumNewest(rows.size() - count, newer);
    int before = buckets.size();
    int end = count;
    int length = accuracy.likelyRun(newer.count);
    while (end > 0) {
      length = Math.min(length, end);
      double anchor = rows.value(end - 1);
      rows.sum(end - length, end, anchor, run);
      double lift = anchor - origin;
      double sum = run.sum + run.count * lift;
      double squares = run.squares + lift * (run.sum + sum);
      if (length > 1
          && !accuracy.isLight(run.count, sum, squares, newer.count, newer.sum, newer.squares)) {
        length /= 2;
        continue;
      }
      buckets.add(
          rows.position(end - length),
          rows.position(end - 1),
          run.count,
          anchor,
          run.sum,
          run.deviations());
      end -= length;
      length = Math.min(2 * length + 1, accuracy.likelyRun(newer.count));
      newer.add(run.count, sum, squares);
    }
    buckets.reverseNewest(buckets.size() - before);
    rows.removeOldest(count);
  }
}

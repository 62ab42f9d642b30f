package io.slidesql.internal.cluster.auto;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Summarizer;
import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The newest rows as they came, and before them a histogram of ever larger buckets, each reduced to
 * O(k log n) of its rows.
 *
 * <p>Like Babcock et al.'s histogram it allows a reduction only if its cost is small beside that of
 * the newer rows, which every window that cuts the bucket must hold; so the bound holds for every
 * shorter window too. Unlike theirs, a bucket keeps sampled rows and not centres, which lets it be
 * reduced log n times without the error compounding.
 */
public final class AutoSummarizer implements Summarizer {
  /** Costs must fall by over a hundred orders of magnitude in a window to need this many. */
  public static final int MAX_BUCKETS = 256;

  /** Sizes are in units of k points, or of this many if k is smaller. */
  private static final int LEAST_UNIT = 8;

  private static final int BATCH_UNITS = 16;

  /** Nothing is reduced while the histogram holds no more than this. */
  private static final int FREE_UNITS = 90;

  /** What one batch is reduced to; each doubling of a bucket's rows adds a unit. */
  private static final int FIRST_SITE_UNITS = 3;

  /** How many times the newer buckets' spread one reduction may cost, where costs add up. */
  private static final double SUM_ALLOWANCE = 4;

  private static final double RADIUS_ALLOWANCE = 1.25;

  private final Problem problem;
  private final int dimensions;
  private final int unit;
  private final SeededRandom random;
  private ExactSummarizer buffer;
  private long start = Long.MIN_VALUE;

  // Both are made at the first need, as most keys are small.
  private @Nullable Histogram histogram;
  private @Nullable Reducer reducer;

  public AutoSummarizer(Problem problem, int dimensions) {
    this(problem, dimensions, problem.seed(), new ExactSummarizer(dimensions));
  }

  private AutoSummarizer(Problem problem, int dimensions, long state, ExactSummarizer buffer) {
    this.problem = problem;
    this.dimensions = dimensions;
    this.unit = Math.max(problem.k(), LEAST_UNIT);
    this.random = new SeededRandom(state);
    this.buffer = buffer;
  }

  public static AutoSummarizer read(SketchReader in, Problem problem, int dimensions) {
    long state = in.readFixedLong();
    ExactSummarizer buffer = ExactSummarizer.read(in, dimensions);
    AutoSummarizer auto = new AutoSummarizer(problem, dimensions, state, buffer);
    auto.histogram = in.readBoolean() ? Histogram.read(in, dimensions) : null;
    return auto;
  }

  @Override
  public void write(SketchWriter out) {
    out.writeFixedLong(random.state());
    buffer.write(out);
    out.writeBoolean(histogram != null);
    if (histogram != null) {
      histogram.write(out);
    }
  }

  @Override
  public void add(long position, double[] point) {
    if (bufferIsFull()) {
      flush();
    }
    buffer.add(position, point);
  }

  @Override
  public void expire(long start) {
    this.start = start;
    buffer.expire(start);
    if (histogram != null) {
      histogram.expire(start);
      if (histogram.buckets.isEmpty()) {
        histogram = null;
        reducer = null;
      }
    }
  }

  @Override
  public Summary summary(long start) {
    Points points = new Points(dimensions, stored());
    if (histogram != null) {
      histogram.copyTo(points, start);
    }
    buffer.copyTo(points, start);
    return new Summary(points, 0);
  }

  @Override
  public long count() {
    return buffer.count() + (histogram == null ? 0 : histogram.count());
  }

  @Override
  public int stored() {
    return buffer.stored() + (histogram == null ? 0 : histogram.sites.size());
  }

  @Override
  public void merge(Summarizer summarizer) {
    AutoSummarizer other = (AutoSummarizer) summarizer;
    if (histogram != null || other.histogram != null) {
      interleave(other.count() > count() ? List.of(other, this) : List.of(this, other));
    } else {
      buffer.merge(other.buffer);
    }
    if (histogram != null || bufferIsFull()) {
      flush();
    }
  }

  @Override
  public long sizeInBytes() {
    return 72
        + buffer.sizeInBytes()
        + (histogram == null ? 0 : histogram.sizeInBytes())
        + (reducer == null ? 0 : reducer.sizeInBytes());
  }

  private boolean bufferIsFull() {
    return buffer.stored() >= unit * (histogram == null ? FREE_UNITS : BATCH_UNITS);
  }

  private Histogram histogram() {
    if (histogram == null) {
      histogram = new Histogram(dimensions);
    }
    return histogram;
  }

  private Reducer reducer() {
    if (reducer == null) {
      reducer = new Reducer(problem, dimensions, random);
    }
    return reducer;
  }

  private void interleave(List<AutoSummarizer> hostFirst) {
    if (hostFirst.stream().mapToLong(AutoSummarizer::count).sum() > Marks.MAX_ROWS) {
      throw new IllegalArgumentException("together the sketches hold more than 2^53 rows");
    }
    Interleaving rows = new Interleaving();
    for (AutoSummarizer part : hostFirst) {
      if (part.histogram != null) {
        rows.add(part.histogram);
      }
      rows.add(part.buffer);
    }
    Histogram merged = new Histogram(dimensions);
    buffer = new ExactSummarizer(dimensions);
    rows.layOut(merged, buffer, BATCH_UNITS * unit);
    histogram = merged;
    int site = 0;
    for (Bucket bucket : merged.buckets) {
      bucket.spread = reducer().spread(merged.sites, site, site + bucket.sites);
      site += bucket.sites;
    }
  }

  private void flush() {
    Histogram histogram = histogram();
    if (histogram.buckets.size() >= MAX_BUCKETS) {
      throw new IllegalArgumentException(
          ("the sketch has reached its limit of %s buckets, as happens when costs within the window"
                  + " span an exponential range; use a shorter window, the logarithm of the"
                  + " values, or method=exact")
              .formatted(MAX_BUCKETS));
    }
    Points sites = histogram.sites;
    int batch = BATCH_UNITS * unit;
    while (buffer.stored() >= batch) {
      Bucket bucket = histogram.append(buffer, batch);
      bucket.spread = reducer().spread(sites, sites.size() - batch, sites.size());
    }
    reduce(histogram);
  }

  /** Goes from new to old, as small reductions lose least, and stops as soon as there is room. */
  private void reduce(Histogram histogram) {
    Objective objective = problem.objective();
    double allowance = objective == Objective.KCENTER ? RADIUS_ALLOWANCE : SUM_ALLOWANCE;
    long laterRows = 0;
    double laterSpread = 0;
    int b = histogram.buckets.size() - 1;
    while (b >= 0 && histogram.sites.size() > FREE_UNITS * unit) {
      Bucket bucket = histogram.buckets.get(b);
      double allowed = allowance * laterSpread;
      if (laterRows > 0 && bucket.sites >= 2 * sitesFor(bucket.rows)) {
        reducer().reduce(histogram, b, b, sitesFor(bucket.rows), allowed);
      }
      Bucket older = b == 0 ? null : histogram.buckets.get(b - 1);
      boolean joined =
          older != null
              && older.oldest >= start
              && older.rows + bucket.rows <= laterRows
              && reducer().reduce(histogram, b - 1, b, sitesFor(older.rows + bucket.rows), allowed);
      if (!joined) {
        laterRows += bucket.rows;
        laterSpread = objective.combine(laterSpread, Math.max(bucket.spread, bucket.refused));
      }
      b--;
    }
  }

  private int sitesFor(long rows) {
    int doublings = 63 - Long.numberOfLeadingZeros(Math.max(1, rows / unit / BATCH_UNITS));
    return unit * (FIRST_SITE_UNITS + doublings);
  }
}

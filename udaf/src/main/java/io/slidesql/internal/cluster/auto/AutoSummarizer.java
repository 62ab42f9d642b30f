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
import org.jspecify.annotations.Nullable;

/**
 * The newest rows as they came, and before them a histogram of ever larger buckets, each reduced to
 * O(k log n) of its rows.
 *
 * <p>Like Babcock et al.'s histogram it allows a reduction only if its cost is small beside that of
 * the newer rows, which every window that cuts the bucket must hold; so the bound holds for every
 * shorter window, and whatever rows are merged in. Unlike theirs, a bucket keeps sampled rows and
 * not centres, which lets it be reduced log n times without the error compounding.
 */
public final class AutoSummarizer implements Summarizer {
  /** Costs must fall by dozens of orders of magnitude within a window to need this many. */
  public static final int MAX_BUCKETS = 400;

  /** Sizes are in units of k points, or of this many if k is smaller. */
  private static final int LEAST_UNIT = 8;

  private static final int BATCH_UNITS = Integer.getInteger("batch", 16);
  private static final int FREE_UNITS = Integer.getInteger("free", 80);
  private static final int FIRST_SITE_UNITS = Integer.getInteger("first", 3);
  private static final double SITE_UNITS_PER_DOUBLING = Integer.getInteger("per", 12) / 10.0;

  /** How many times the newer buckets' spread one reduction may cost. */
  private static final double SUM_ALLOWANCE = Integer.getInteger("allow", 40) / 10.0;

  private static final double RADIUS_ALLOWANCE = Integer.getInteger("rallow", 125) / 100.0;

  private final Problem problem;
  private final int dimensions;
  private final int unit;
  private final SeededRandom random;
  private final ExactSummarizer buffer;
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
    if (other.histogram != null) {
      histogram = histogram().union(other.histogram);
    }
    buffer.merge(other.buffer);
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
    // Small reductions lose least, so they come first, and none is made while there is room.
    for (int b = histogram.buckets.size() - 1; b >= 0 && sites.size() > FREE_UNITS * unit; b--) {
      if (histogram.buckets.get(b).depth == 0) {
        tryToReduce(histogram, b, b);
      }
      if (b > 0) {
        tryToReduce(histogram, b - 1, b);
      }
    }
  }

  private void tryToReduce(Histogram histogram, int first, int last) {
    Bucket older = histogram.buckets.get(first);
    Bucket newer = histogram.buckets.get(last);
    if (older.oldest < start && newer.oldest >= start) {
      return; // The older one is on its way out.
    }
    Objective objective = problem.objective();
    long end = Math.max(older.newest, newer.newest);
    long laterRows = 0;
    double laterSpread = 0;
    for (int b = last + 1; b < histogram.buckets.size(); b++) {
      Bucket later = histogram.buckets.get(b);
      if (later.oldest >= end) {
        laterRows += later.rows;
        laterSpread = objective.combine(laterSpread, Math.max(later.spread, later.refused));
      }
    }
    long rows = older.rows + (last > first ? newer.rows : 0);
    if (rows <= laterRows) {
      double allowance = objective == Objective.KCENTER ? RADIUS_ALLOWANCE : SUM_ALLOWANCE;
      reducer().reduce(histogram, first, last, sitesFor(rows), allowance * laterSpread);
    }
  }

  private int sitesFor(long rows) {
    int doublings = 63 - Long.numberOfLeadingZeros(Math.max(1, rows / unit / BATCH_UNITS));
    return (int) (unit * (FIRST_SITE_UNITS + SITE_UNITS_PER_DOUBLING * doublings));
  }
}

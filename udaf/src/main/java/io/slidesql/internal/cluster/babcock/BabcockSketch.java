package io.slidesql.internal.cluster.babcock;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.cluster.solve.Solution;
import io.slidesql.internal.cluster.solve.Solver;
import io.slidesql.internal.cluster.stream.Groups;
import io.slidesql.internal.cluster.stream.StreamSketch;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Section 3 of Babcock, Datar, Motwani and O'Callaghan, "Maintaining Variance and k-Medians over
 * Data Stream Windows" (2003), in its batched form. Neighbouring {@link Bucket}s are combined while
 * they cost at most twice as much as all newer ones, so the oldest, which has lost some rows, does
 * little harm. It either gets k centres of its own, or has its medians weighted by count histograms
 * so that k centres serve in all.
 *
 * <p>Departures from the paper:
 *
 * <ul>
 *   <li>A batch has k N^2τ rows, without the factor (log N) / τ³ that makes it larger than real
 *       windows. N is the number of rows now held, since a time window has no fixed one.
 *   <li>A level holds N^τ clusterings of 2k medians, not N^τ medians, which may be fewer than k.
 *   <li>A bucket may also have at most twice as many rows as all newer ones. Rows that cost nothing
 *       would otherwise pile up in one bucket, past the bound of 1/τ on its levels.
 *   <li>Clustering is by D-sampling and Weiszfeld steps, which are far faster than the paper's
 *       local search, but within O(log k) of the optimum in expectation and not a constant.
 *   <li>A median has one count histogram, not up to k^level, as ours can be joined when they
 *       overlap.
 * </ul>
 */
public final class BabcockSketch implements StreamSketch {
  /** Answers with k centres. */
  public static final Factory FACTORY = factory(true);

  /** Answers with up to 2k centres, and keeps no count histograms. */
  public static final Factory BICRITERIA_FACTORY = factory(false);

  private static final double DEFAULT_TAU = 0.15;
  private static final double LEAST_FAN_IN = 3;
  private static final double LEAP = 1.5;
  private static final int MOST_BUCKETS = 256;
  private static final int LARGEST_BATCH = 1 << 28;

  private final Workspace workspace;
  private final boolean counted;

  /** Oldest first. */
  private final List<Bucket> buckets = new ArrayList<>();

  private ExactSummarizer batch;

  /** N^τ as of the last batch: how many clusterings of one level make one of the next. */
  private double fanIn = LEAST_FAN_IN;

  BabcockSketch(Workspace workspace, boolean counted) {
    this.workspace = workspace;
    this.counted = counted;
    this.batch = new ExactSummarizer(workspace.dimensions());
  }

  private static Factory factory(boolean counted) {
    return new Factory(
        workspace -> new BabcockSketch(workspace, counted),
        (in, workspace) -> read(in, workspace, counted));
  }

  List<Bucket> buckets() {
    return buckets;
  }

  @Override
  public void add(long position, double[] point) {
    StreamSketch.checkLimit(buckets.size(), MOST_BUCKETS, "buckets");
    batch.add(position, point);
    if (batch.stored() >= Math.min(LARGEST_BATCH, workspace.unit() * fanIn * fanIn)) {
      buckets.add(Bucket.of(batch, workspace, counted));
      batch = new ExactSummarizer(point.length);
      double tau = workspace.problem().tuning().tau();
      double rows = buckets.stream().mapToDouble(Bucket::weight).sum();
      fanIn = Math.max(LEAST_FAN_IN, StrictMath.pow(rows, tau == 0 ? DEFAULT_TAU : tau));
      sweep();
    }
  }

  /** Restores the paper's invariants 3 and 4, from the newest bucket to the oldest. */
  private void sweep() {
    Medians newer = new Medians(workspace);
    double newerRows = 0;
    for (int i = buckets.size() - 1; i >= 0; i--) {
      Bucket bucket = buckets.get(i);
      double newerCost = newer.cost();
      // An unlucky seeding would loosen the invariant for good.
      if (newerCost > LEAP * bucket.newerCost) {
        newerCost = Math.min(newerCost, newer.cost());
      }
      newerCost = Math.max(newerCost, bucket.newerCost);
      while (i > 0 && buckets.get(i - 1).weight() + bucket.weight() <= 2 * newerRows) {
        Bucket combined = combineWithin(buckets.get(i - 1), bucket, 2 * newerCost);
        if (combined == null) {
          break;
        }
        bucket = combined;
        buckets.remove(i--);
        buckets.set(i, bucket);
      }
      bucket.newerCost = newerCost;
      if (bucket.cost() <= 2 * newerCost && bucket.weight() <= 2 * newerRows) {
        bucket.rows = null;
      }
      newer.add(bucket.levels());
      newerRows += bucket.weight();
    }
  }

  private @Nullable Bucket combineWithin(Bucket older, Bucket newer, double limit) {
    // Two buckets cost no less together than apart, which spares most trials.
    if (older.cost() + newer.cost() > limit) {
      return null;
    }
    Bucket combined = older.combine(newer, (int) (fanIn * Bucket.medians(workspace)), workspace);
    return combined.cost() <= limit ? combined : null;
  }

  @Override
  public void expire(long start) {
    while (!buckets.isEmpty() && buckets.get(0).newest() < start) {
      buckets.remove(0);
    }
    batch.expire(start);
  }

  @Override
  public Summary summary(long start, long rows) {
    List<Bucket> active = buckets.stream().filter(bucket -> bucket.newest() >= start).toList();
    Medians medians = new Medians(workspace);
    medians.add(batch, start);
    active.stream().skip(1).forEach(bucket -> medians.add(bucket.levels()));
    int newer = medians.points().size();
    if (!active.isEmpty()) {
      addOldest(active.get(0), start, rows, medians);
    }
    Points points = medians.points();
    if (points.size() == 0) {
      return new Summary(points, 0);
    }
    Solver solver = workspace.querySolver();
    if (counted) {
      Solution rough = solver.seedAndStep(points, workspace.problem().k(), 3);
      return new Summary(points, medians.hiddenCost(rough));
    }
    Points centers = solve(solver, points, 0, newer);
    centers.addAll(solve(solver, points, newer, points.size()));
    Solution solution = solver.assign(points, centers);
    return new Summary(solution.centers(), solution.cost() + medians.hiddenCost(solution));
  }

  private void addOldest(Bucket oldest, long start, long rows, Medians medians) {
    if (oldest.rows != null) {
      medians.add(oldest.rows, start);
      return;
    }
    // Without histograms, every median is taken to have lost the same share of its rows.
    double left = Math.max(1, rows - medians.points().totalWeight());
    double share = counted ? 1 : Math.min(1, left / oldest.weight());
    medians.add(oldest.levels(), start, share);
  }

  private Points solve(Solver solver, Points points, int from, int to) {
    Points part = new Points(points.dimensions(), to - from);
    part.addAll(points, from, to);
    return from == to ? part : solver.solve(part, workspace.problem().k()).centers();
  }

  @Override
  public int stored() {
    return batch.stored() + buckets.stream().mapToInt(Bucket::stored).sum();
  }

  @Override
  public long sizeInBytes() {
    return 80 + batch.sizeInBytes() + buckets.stream().mapToLong(Bucket::sizeInBytes).sum();
  }

  @Override
  public void write(SketchWriter out) {
    out.writeDouble(fanIn);
    batch.write(out);
    out.writeInt(buckets.size());
    buckets.forEach(bucket -> bucket.write(out));
  }

  private static BabcockSketch read(SketchReader in, Workspace workspace, boolean counted) {
    BabcockSketch sketch = new BabcockSketch(workspace, counted);
    sketch.fanIn = Groups.readCost(in);
    in.check(sketch.fanIn >= LEAST_FAN_IN, "its levels are too small");
    sketch.batch = ExactSummarizer.read(in, workspace.dimensions());
    for (int left = in.readCount(Double.BYTES); left > 0; left--) {
      sketch.buckets.add(Bucket.read(in, workspace, counted));
    }
    return sketch;
  }
}

package io.slidesql.internal.cluster.gayen;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.cluster.stream.Facilities;
import io.slidesql.internal.cluster.stream.StreamSketch;
import io.slidesql.internal.cluster.stream.SummaryBuilder;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.histogram.BackwardPass;
import io.slidesql.internal.histogram.SmoothHistogram;

/**
 * Gayen and Vinodchandran, "New Algorithms for Distributed Sliding Windows" (2018), on one stream.
 * Rows are buffered in blocks. A backward pass over a block starts instances of an insertion-only
 * algorithm at outer indices, where the cost doubles, and at inner ones, where a cluster's rows do
 * (or, for k-center, where a cluster ends). The instance that covers the window answers.
 *
 * <p>Departures from the paper:
 *
 * <ul>
 *   <li>Its clustering theorems buffer a whole window. Blocks here are small, as in its Theorem 3,
 *       and the indices of different blocks are pruned by the same two rules ({@link Closeness}).
 *   <li>A block is indexed one block late. Near the end of the stream almost every row needs an
 *       inner index, and those rows take less room than their instances would.
 *   <li>Running instances are fed a block's summary, not its rows, which adds a constant factor to
 *       the bound and saves most of the time.
 *   <li>The insertion-only algorithm is {@link Facilities}, as there is no coordinator, and a
 *       block's clusters are counted exactly, as its rows are at hand. Groups whose rows have all
 *       left are ignored.
 * </ul>
 */
public final class GayenSketch implements StreamSketch {
  public static final Factory FACTORY =
      new Factory(
          workspace -> new GayenSketch(workspace, new SmoothHistogram<>()), GayenSketch::read);

  private static final int DEFAULT_ROWS_PER_UNIT = 32;
  private static final int MOST_OUTER_INDICES = 256;
  private static final int MOST_INNER_INDICES_PER_UNIT = 64;

  private final Workspace workspace;
  private final int blockRows;
  private SmoothHistogram<Facilities> histogram;

  /** The last full block, which the instances have been fed, but which has no indices yet. */
  private ExactSummarizer held;

  private ExactSummarizer filling;

  /** The positions of the last row before the held block, and of the last before the filling. */
  private long beforeHeld = Long.MIN_VALUE;

  private long beforeFilling = Long.MIN_VALUE;

  GayenSketch(Workspace workspace, SmoothHistogram<Facilities> histogram) {
    this.workspace = workspace;
    this.histogram = histogram;
    int block = workspace.problem().tuning().block();
    blockRows = block == 0 ? DEFAULT_ROWS_PER_UNIT * workspace.unit() : block;
    held = new ExactSummarizer(workspace.dimensions());
    filling = new ExactSummarizer(workspace.dimensions());
  }

  @Override
  public void add(long position, double[] point) {
    int limit = MOST_OUTER_INDICES + MOST_INNER_INDICES_PER_UNIT * workspace.unit();
    StreamSketch.checkLimit(histogram.size(), limit, "indices");
    filling.add(position, point);
    if (filling.stored() >= blockRows) {
      if (held.stored() > 0) {
        indexHeldBlock();
      }
      held = filling;
      filling = new ExactSummarizer(point.length);
      beforeHeld = beforeFilling;
      beforeFilling = position;
    }
  }

  private void indexHeldBlock() {
    Facilities later = new Facilities(workspace, false);
    Points rows = filling.summary(Long.MIN_VALUE).points();
    double[] point = new double[rows.dimensions()];
    for (int row = rows.size() - 1; row >= 0; row--) {
      later.add(rows.newest(row), rows.get(row, point));
    }
    for (int i = 0; i < histogram.size(); i++) {
      histogram.get(i).addAll(later);
    }
    BlockIndexer block =
        new BlockIndexer(workspace, held.summary(Long.MIN_VALUE).points(), beforeHeld, later);
    BackwardPass.open(block, block.indices(), histogram);
    for (int i = 0; i < histogram.size(); i++) {
      histogram.get(i).refreshCost();
    }
    histogram.prune(new Closeness(workspace));
  }

  @Override
  public void expire(long start) {
    if (beforeHeld >= start) {
      histogram.expire(start);
    } else {
      if (histogram.size() > 0) {
        histogram = new SmoothHistogram<>();
      }
      held.expire(start);
      filling.expire(start);
    }
  }

  @Override
  public Summary summary(long start, long rows) {
    SummaryBuilder summary = new SummaryBuilder(workspace, start).add(filling);
    if (beforeHeld < start || histogram.size() == 0) {
      summary.add(held);
    } else {
      int index = histogram.covering(start);
      summary.add(histogram.get(index).groups());
      if (index + 1 < histogram.size()) {
        summary.padFrom(histogram.get(index + 1).groups());
      }
    }
    return summary.build(workspace.problem().k());
  }

  @Override
  public int stored() {
    return held.stored() + filling.stored() + (int) histogram.sum(one -> one.groups().size());
  }

  @Override
  public long sizeInBytes() {
    long instances = histogram.sum(one -> 28 + one.sizeInBytes());
    return 112 + held.sizeInBytes() + filling.sizeInBytes() + instances;
  }

  @Override
  public void write(SketchWriter out) {
    histogram.write(out, Facilities::write);
    out.writeLong(beforeHeld);
    held.write(out);
    out.writeLong(beforeFilling);
    filling.write(out);
  }

  private static GayenSketch read(SketchReader in, Workspace workspace) {
    GayenSketch sketch =
        new GayenSketch(workspace, SmoothHistogram.read(in, from -> readInstance(from, workspace)));
    sketch.beforeHeld = in.readLong();
    sketch.held = ExactSummarizer.read(in, workspace.dimensions());
    sketch.beforeFilling = in.readLong(sketch.beforeHeld, Long.MAX_VALUE);
    sketch.filling = ExactSummarizer.read(in, workspace.dimensions());
    return sketch;
  }

  private static Facilities readInstance(SketchReader in, Workspace workspace) {
    Facilities instance = Facilities.read(in, workspace, false);
    in.check(instance.groups().size() > 0, "an index has no rows");
    return instance;
  }
}

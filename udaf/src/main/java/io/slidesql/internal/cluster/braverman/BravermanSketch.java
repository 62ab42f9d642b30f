package io.slidesql.internal.cluster.braverman;

import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.cluster.stream.Facilities;
import io.slidesql.internal.cluster.stream.Groups;
import io.slidesql.internal.cluster.stream.StreamSketch;
import io.slidesql.internal.cluster.stream.SummaryBuilder;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.histogram.SmoothHistogram;
import org.jspecify.annotations.Nullable;

/**
 * Braverman, Lang, Levin and Monemizadeh, "Clustering on Sliding Windows in Polylogarithmic Space"
 * (2015): a smooth histogram whose instances are fed every row, and are dropped when their
 * neighbours' k-median costs are close. That cost is not smooth, but the expired rows of the
 * instance that answers cost little with k centres of their own, so the answer has up to 2k.
 *
 * <p>Departures from the paper:
 *
 * <ul>
 *   <li>An instance starts at each batch of rows, not at each row. It keeps its batch until it is
 *       close to the next instance, which serves as an index at each of those rows would.
 *   <li>One {@link Facilities} summary serves for both k and 2k centres. The paper suggests Chen's
 *       coreset, which is larger than real windows.
 *   <li>Close instances must also be close in their number of rows, and groups whose rows have all
 *       left are ignored. Both only help the cost, and they keep a model's weights meaningful.
 * </ul>
 */
public final class BravermanSketch implements StreamSketch {
  public static final Factory FACTORY =
      new Factory(
          workspace -> new BravermanSketch(workspace, new SmoothHistogram<>()),
          BravermanSketch::read);

  /** The paper's λ. */
  static final double RATIO = 1.5;

  private static final int MOST_INDICES = 512;

  /** The summary of the rows from one index on, and perhaps the rows up to the next index. */
  static final class Instance {
    final Facilities facilities;
    @Nullable ExactSummarizer batch;

    Instance(Facilities facilities, @Nullable ExactSummarizer batch) {
      this.facilities = facilities;
      this.batch = batch;
    }

    double rows() {
      return facilities.groups().points().totalWeight();
    }

    boolean isCloseTo(Instance newer) {
      return facilities.cost() <= RATIO * newer.facilities.cost() && rows() <= RATIO * newer.rows();
    }

    int stored() {
      return facilities.groups().size() + (batch == null ? 0 : batch.stored());
    }

    long sizeInBytes() {
      return 52 + facilities.sizeInBytes() + (batch == null ? 0 : batch.sizeInBytes());
    }

    void write(SketchWriter out) {
      facilities.write(out);
      out.writeBoolean(batch != null);
      if (batch != null) {
        batch.write(out);
      }
    }

    static Instance read(SketchReader in, Workspace workspace) {
      return new Instance(
          Facilities.read(in, workspace, false),
          in.readBoolean() ? ExactSummarizer.read(in, workspace.dimensions()) : null);
    }
  }

  private final Workspace workspace;
  private final SmoothHistogram<Instance> histogram;
  private long newest = Long.MIN_VALUE;

  BravermanSketch(Workspace workspace, SmoothHistogram<Instance> histogram) {
    this.workspace = workspace;
    this.histogram = histogram;
  }

  @Override
  public void add(long position, double[] point) {
    StreamSketch.checkLimit(histogram.size(), MOST_INDICES, "indices");
    ExactSummarizer batch =
        histogram.size() == 0 ? null : histogram.get(histogram.size() - 1).batch;
    if (batch == null || batch.stored() >= Facilities.capacity(workspace)) {
      prune();
      batch = new ExactSummarizer(point.length);
      histogram.open(newest, new Instance(new Facilities(workspace, false), batch));
    }
    batch.add(position, point);
    for (int i = 0; i < histogram.size(); i++) {
      histogram.get(i).facilities.add(position, point);
    }
    newest = position;
  }

  private void prune() {
    for (int i = 0; i < histogram.size(); i++) {
      histogram.get(i).facilities.refreshCost();
    }
    histogram.prune(Instance::isCloseTo);
    for (int i = 0; i + 1 < histogram.size(); i++) {
      Instance instance = histogram.get(i);
      if (instance.batch != null && instance.isCloseTo(histogram.get(i + 1))) {
        instance.batch = null;
      }
    }
  }

  @Override
  public void expire(long start) {
    histogram.expire(start);
  }

  @Override
  public Summary summary(long start, long rows) {
    SummaryBuilder summary = new SummaryBuilder(workspace, start);
    int index = histogram.covering(start);
    Instance instance = histogram.get(index);
    Groups next =
        index + 1 < histogram.size()
            ? histogram.get(index + 1).facilities.groups()
            : new Groups(workspace, false);
    if (instance.batch != null) {
      summary.add(instance.batch).add(next);
    } else {
      summary.add(instance.facilities.groups()).padFrom(next);
    }
    return summary.build(2 * workspace.problem().k());
  }

  @Override
  public int stored() {
    return (int) histogram.sum(Instance::stored);
  }

  @Override
  public long sizeInBytes() {
    return 96 + histogram.sum(Instance::sizeInBytes);
  }

  @Override
  public void write(SketchWriter out) {
    histogram.write(out, Instance::write);
    out.writeLong(newest);
  }

  private static BravermanSketch read(SketchReader in, Workspace workspace) {
    SmoothHistogram<Instance> histogram =
        SmoothHistogram.read(in, from -> Instance.read(from, workspace));
    in.check(histogram.size() > 0, "it has no index");
    BravermanSketch sketch = new BravermanSketch(workspace, histogram);
    sketch.newest = in.readLong(histogram.before(histogram.size() - 1), Long.MAX_VALUE);
    return sketch;
  }
}

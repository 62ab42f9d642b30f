package io.slidesql.internal.cluster.stream;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.Summarizer;
import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.format.Family;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.histogram.CountHistogram;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a paper's sketch mergeable, by keeping one for each stream that was merged in until that
 * stream's last row leaves the window.
 *
 * <p>The papers' invariants compare older rows with newer rows of one stream, and would not survive
 * interleaving. Their summaries do add up: each moves its rows by a multiple of their optimal cost,
 * and the optimal costs of disjoint rows sum to at most that of all the rows.
 */
public final class Sites implements Summarizer {
  private static final double COUNT_TOLERANCE = 0.02;

  private record Site(CountHistogram rows, StreamSketch sketch) {}

  private final StreamSketch.Factory factory;
  private final Workspace workspace;
  private final List<Site> sites = new ArrayList<>(1);
  private long start = Long.MIN_VALUE;

  public Sites(StreamSketch.Factory factory, Problem problem, int dimensions) {
    this(factory, new Workspace(problem, dimensions, problem.seed()));
  }

  private Sites(StreamSketch.Factory factory, Workspace workspace) {
    this.factory = factory;
    this.workspace = workspace;
  }

  @Override
  public void add(long position, double[] point) {
    if (position == Long.MIN_VALUE) {
      // The sketches use it to say that no row came before.
      throw new IllegalArgumentException("this method needs times above " + Long.MIN_VALUE);
    }
    if (sites.isEmpty()) {
      sites.add(new Site(new CountHistogram(), factory.create().apply(workspace)));
    }
    sites.get(0).sketch().add(position, point);
    sites.get(0).rows().add(position, COUNT_TOLERANCE);
  }

  @Override
  public void expire(long start) {
    this.start = start;
    for (int i = sites.size() - 1; i >= 0; i--) {
      Site site = sites.get(i);
      site.rows().expire(start);
      if (site.rows().isEmpty()) {
        sites.remove(i);
      } else {
        site.sketch().expire(start);
      }
    }
  }

  @Override
  public Summary summary(long start) {
    Points points = new Points(workspace.dimensions());
    double residual = 0;
    for (Site site : sites) {
      long rows = site.rows().since(start);
      if (rows == 0) {
        continue;
      }
      Summary part = site.sketch().summary(start, rows);
      if (part.points().size() == 0) {
        throw new IllegalArgumentException("the sketch is damaged: it counts rows that it lacks");
      }
      double scale = scaleTo(rows, part);
      for (int i = 0; i < part.points().size(); i++) {
        points.add(part.points(), i, scale * part.points().weight(i));
      }
      Objective objective = workspace.problem().objective();
      residual = objective.combine(residual, objective.weigh(scale, part.residual()));
    }
    if (points.size() == 0) {
      throw new IllegalArgumentException("the sketch is damaged: it lacks its newest row");
    }
    return new Summary(points, residual);
  }

  /** Weights are rough and may include expired rows, unless the summary is the rows themselves. */
  private static double scaleTo(long rows, Summary part) {
    double scale = rows / part.points().totalWeight();
    return part.residual() == 0 && Math.abs(scale - 1) <= COUNT_TOLERANCE ? 1 : scale;
  }

  @Override
  public long count() {
    long count = 0;
    for (int i = 0; i < sites.size(); i++) {
      count += sites.get(i).rows().since(start);
    }
    return count;
  }

  @Override
  public int stored() {
    return sites.stream().mapToInt(site -> site.sketch().stored()).sum();
  }

  @Override
  public void merge(Summarizer other) {
    SketchWriter copy = new SketchWriter(Family.CLUSTERING);
    ((Sites) other).writeSites(copy);
    readSites(SketchReader.open(copy.toBytes(), Family.CLUSTERING));
  }

  @Override
  public long sizeInBytes() {
    long bytes = 80 + workspace.sizeInBytes();
    for (Site site : sites) {
      bytes += 32 + site.rows().sizeInBytes() + site.sketch().sizeInBytes();
    }
    return bytes;
  }

  @Override
  public void write(SketchWriter out) {
    out.writeFixedLong(workspace.random().state());
    out.writeLong(start);
    writeSites(out);
  }

  public static Sites read(
      SketchReader in, StreamSketch.Factory factory, Problem problem, int dimensions) {
    Sites read = new Sites(factory, new Workspace(problem, dimensions, in.readFixedLong()));
    read.start = in.readLong();
    read.readSites(in);
    return read;
  }

  private void writeSites(SketchWriter out) {
    out.writeInt(sites.size());
    for (Site site : sites) {
      site.rows().write(out);
      site.sketch().write(out);
    }
  }

  private void readSites(SketchReader in) {
    for (int left = in.readCount(4); left > 0; left--) {
      sites.add(new Site(CountHistogram.read(in), factory.read().apply(in, workspace)));
    }
  }
}

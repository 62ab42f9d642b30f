package io.slidesql.internal.cluster.babcock;

import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.exact.ExactSummarizer;
import io.slidesql.internal.cluster.solve.Solution;
import io.slidesql.internal.cluster.stream.Groups;
import io.slidesql.internal.cluster.stream.Workspace;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The medians of consecutive rows, by level. Those of level 1 were made from the rows. */
final class Bucket {
  private static final int MEDIANS_PER_UNIT = 2;
  private static final int STEPS = 1;

  /** The medians of level 1, 2 and so on. Buckets share them, so they are never changed. */
  private final List<Groups> levels;

  /** The paper's f(B): what the rows cost with k centres, through their medians. */
  private final double cost;

  private final long newest;

  /** The rows themselves, for as long as the bucket costs too much to be guessed at. */
  @Nullable ExactSummarizer rows;

  /** The paper's f(B*): the cost of all newer buckets, at its highest so far. */
  double newerCost;

  private Bucket(List<Groups> levels, double cost, long newest) {
    this.levels = levels;
    this.cost = cost;
    this.newest = newest;
  }

  private static Bucket of(List<Groups> levels, long newest, Workspace workspace) {
    Medians medians = new Medians(workspace);
    medians.add(levels);
    return new Bucket(levels, medians.cost(), newest);
  }

  /** Returns how many medians one clustering makes. */
  static int medians(Workspace workspace) {
    return MEDIANS_PER_UNIT * workspace.unit();
  }

  /** Clusters a batch of rows, which the bucket keeps. */
  static Bucket of(ExactSummarizer batch, Workspace workspace, boolean counted) {
    Points points = batch.summary(Long.MIN_VALUE).points();
    Solution solution = workspace.solver().seedAndStep(points, medians(workspace), STEPS);
    Groups medians = around(solution, workspace, counted);
    for (int row = 0; row < points.size(); row++) {
      int owner = solution.owner(row);
      medians.join(
          owner, workspace.distance(points, row, solution.centers(), owner), points.newest(row));
    }
    medians.shrink(tolerance(1));
    Bucket bucket = of(List.of(medians), points.newest(points.size() - 1), workspace);
    bucket.rows = batch;
    return bucket;
  }

  /** Returns this bucket and the next newer as one, with at most {@code most} medians a level. */
  Bucket combine(Bucket newer, int most, Workspace workspace) {
    boolean counted = levels.get(0).isCounted();
    List<Groups> combined = new ArrayList<>();
    Groups carried = new Groups(workspace, counted);
    for (int i = 0; i < Math.max(levels.size(), newer.levels.size()) || carried.size() > 0; i++) {
      Groups level = carried;
      for (Bucket part : List.of(this, newer)) {
        if (i < part.levels.size()) {
          level.addAll(part.levels.get(i));
        }
      }
      Groups none = new Groups(workspace, counted);
      boolean overfull = level.size() > most;
      combined.add(overfull ? none : level);
      carried = overfull ? cluster(level, i + 2, workspace) : none;
    }
    return of(combined, newer.newest, workspace);
  }

  private static Groups cluster(Groups lower, int level, Workspace workspace) {
    Points points = lower.points();
    Solution solution = workspace.solver().seedAndStep(points, medians(workspace), STEPS);
    Groups medians = around(solution, workspace, lower.isCounted());
    for (int i = 0; i < points.size(); i++) {
      int owner = solution.owner(i);
      medians.join(owner, workspace.distance(points, i, solution.centers(), owner), lower, i);
    }
    medians.shrink(tolerance(level));
    return medians;
  }

  private static Groups around(Solution solution, Workspace workspace, boolean counted) {
    Groups medians = new Groups(workspace, counted);
    for (int center = 0; center < solution.centers().size(); center++) {
      medians.open(solution.centers().get(center));
    }
    return medians;
  }

  /** Rises towards 1/2, so that each level has room to shrink the histograms that it joins. */
  private static double tolerance(int level) {
    return 2 * Groups.TOLERANCE * level / (level + 1);
  }

  List<Groups> levels() {
    return levels;
  }

  double cost() {
    return cost;
  }

  long newest() {
    return newest;
  }

  double weight() {
    double weight = 0;
    for (Groups level : levels) {
      weight += level.points().totalWeight();
    }
    return weight;
  }

  int stored() {
    return levels.stream().mapToInt(Groups::size).sum() + (rows == null ? 0 : rows.stored());
  }

  long sizeInBytes() {
    long medians = levels.stream().mapToLong(Groups::sizeInBytes).sum();
    return 96 + medians + (rows == null ? 0 : rows.sizeInBytes());
  }

  void write(SketchWriter out) {
    out.writeInt(levels.size());
    levels.forEach(level -> level.write(out));
    out.writeDouble(cost);
    out.writeLong(newest);
    out.writeDouble(newerCost);
    out.writeBoolean(rows != null);
    if (rows != null) {
      rows.write(out);
    }
  }

  static Bucket read(SketchReader in, Workspace workspace, boolean counted) {
    List<Groups> levels = new ArrayList<>();
    for (int left = in.readInt(1, Long.SIZE); left > 0; left--) {
      levels.add(Groups.read(in, workspace, counted));
    }
    Bucket bucket = new Bucket(levels, Groups.readCost(in), in.readLong());
    in.check(bucket.weight() > 0, "a bucket has no rows");
    bucket.newerCost = Groups.readCost(in);
    bucket.rows = in.readBoolean() ? ExactSummarizer.read(in, workspace.dimensions()) : null;
    return bucket;
  }
}

package io.slidesql.internal.cluster.window;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.SeededRandom;
import io.slidesql.internal.cluster.Space;
import io.slidesql.internal.cluster.Summarizer;
import io.slidesql.internal.cluster.Summary;
import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.solve.Solution;
import io.slidesql.internal.cluster.solve.Solver;
import io.slidesql.internal.format.Family;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.window.Windows;
import io.slidesql.sketch.Window;
import org.jspecify.annotations.Nullable;

/** A clustering sketch of any method: it checks rows, gives them positions, and makes models. */
public final class Clusterer {
  private static final double[] NO_POINT = {};

  private final Settings settings;

  /** The newest row's number, from 1, or the newest time. */
  private long newest;

  private long newestPoint;

  /** The number of the newest row without a point; after it, counting rows counts points. */
  private long newestGap;

  /** How many coordinates every point must have, or 0 before the first. */
  private int length;

  private double[] storedPoint = NO_POINT;

  // Both are null while the window holds no point.
  private @Nullable Summarizer summarizer;
  private @Nullable RecentModel recent;

  private record Solved(Model model, Solution solution) {}

  public Clusterer(Problem problem, Method method) {
    this(new Settings(problem, method, Settings.DEFAULT_REFRESH));
  }

  public Clusterer(Settings settings) {
    this.settings = settings;
    this.newest = isTimed() ? Long.MIN_VALUE : 0;
  }

  public Window window() {
    return settings.problem().window();
  }

  /** Adds a row; a point that is not finite counts as none. Only time windows use the time. */
  public void add(long time, double[] point) {
    long position = positionOf(time);
    checkLength(point.length, position);
    if (!Geometry.isFinite(point)) {
      addNull(time);
      return;
    }
    Geometry geometry = settings.problem().space().geometry();
    if (storedPoint.length != geometry.storedLength(point.length)) {
      storedPoint = new double[geometry.storedLength(point.length)];
    }
    geometry.toStored(point, storedPoint);
    moveTo(position);
    length = point.length;
    summarizer().add(position, storedPoint);
    newestPoint = position;
    if (recent != null) {
      recent.add(storedPoint);
    }
  }

  public void addNull(long time) {
    moveTo(positionOf(time));
    newestGap = isTimed() ? 0 : newest;
    if (recent != null) {
      recent.addNull();
    }
  }

  public void advanceTo(long time) {
    if (isTimed()) {
      moveTo(positionOf(time));
    }
  }

  public boolean isEmpty() {
    return summarizer == null;
  }

  public int stored() {
    return summarizer == null ? 0 : summarizer.stored();
  }

  /** Solves afresh and changes no later answer; null if the window holds no point. */
  public @Nullable Model model() {
    return model(window());
  }

  /** Does what {@link #model()} does for the newest part of the window. */
  public @Nullable Model model(Window last) {
    Windows.checkContains(window(), last);
    Solved solved = solve(last.start(newest), null);
    return solved == null ? null : solved.model();
  }

  /** Returns the same model for as long as it may lag, and then one that is sought from it. */
  public @Nullable Model recentModel() {
    if (summarizer == null) {
      return null;
    }
    long start = window().start(newest);
    long count = summarizer.count();
    if (recent == null || recent.isStale(start, count, settings.refresh())) {
      Solved solved = solve(start, recent == null ? null : recent.model().storedCenters());
      if (solved == null) {
        return null;
      }
      Points centers = solved.solution().centers();
      long lastsUntil = Long.MAX_VALUE;
      for (int c = 0; c < centers.size(); c++) {
        lastsUntil = Math.min(lastsUntil, centers.newest(c));
      }
      recent = new RecentModel(solved.model(), count, lastsUntil);
    }
    return recent.model();
  }

  /** Takes in the rows of another sketch, which is unchanged. */
  public void merge(Clusterer other) {
    settings.checkMergeable(other.settings);
    long end = isTimed() ? Math.max(newest, other.newest) : newest + other.newest;
    Summarizer theirs = other.hasPointAt(end) ? other.summarizer : null;
    if (theirs != null && hasPointAt(end)) {
      Settings.checkSame("lengths of points", length, other.length);
    }
    if (other == this) {
      merge(fromBytes(toBytes(), settings.problem().space()));
      return;
    }
    moveTo(end);
    newestGap = Math.max(newestGap, other.newestGap);
    if (theirs != null) {
      newestPoint = isEmpty() ? other.newestPoint : Math.max(newestPoint, other.newestPoint);
      length = other.length;
      summarizer().merge(theirs);
      moveTo(end);
      if (recent != null) {
        recent.overtake();
      }
    }
  }

  public byte[] toBytes() {
    SketchWriter out = new SketchWriter(Family.CLUSTERING);
    settings.write(out);
    out.writeLong(newest);
    out.writeLong(newestGap);
    out.writeBoolean(summarizer != null);
    out.writeInt(length);
    if (summarizer != null) {
      out.writeLong(newestPoint);
      summarizer.write(out);
      out.writeBoolean(recent != null);
      if (recent != null) {
        recent.write(out);
      }
    }
    return out.toBytes();
  }

  /** Reads a sketch whose metric is {@code space}, or else any built-in one. */
  public static Clusterer fromBytes(byte[] bytes, @Nullable Space space) {
    SketchReader in = SketchReader.open(bytes, Family.CLUSTERING);
    Clusterer clusterer = new Clusterer(Settings.read(in, space));
    clusterer.readState(in);
    in.finish();
    return clusterer;
  }

  public long sizeInBytes() {
    return 72
        + 8L * storedPoint.length
        + (summarizer == null ? 0 : summarizer.sizeInBytes())
        + (recent == null ? 0 : recent.sizeInBytes());
  }

  private void readState(SketchReader in) {
    newest = isTimed() ? in.readLong() : in.readLong(0, Long.MAX_VALUE / 2);
    newestGap = in.readLong(0, isTimed() ? 0 : newest);
    if (!in.readBoolean()) {
      length = in.readInt(0, isTimed() ? 0 : Problem.MAX_DIMENSIONS);
      return;
    }
    Problem problem = settings.problem();
    Geometry geometry = problem.space().geometry();
    length = in.readCount(Double.BYTES);
    in.check(
        geometry == Geometry.HAVERSINE
            ? length == 2
            : length >= 1 && length <= Problem.MAX_DIMENSIONS,
        "its points have an impossible length");
    newestPoint = in.readLong(window().start(newest), newest);
    summarizer = settings.method().read(in, problem, geometry.storedLength(length));
    recent = in.readBoolean() ? RecentModel.read(in, problem, settings.method(), length) : null;
  }

  private boolean isTimed() {
    return window().kind() == Window.Kind.TIME;
  }

  private long positionOf(long time) {
    if (!isTimed()) {
      return newest + 1;
    }
    Windows.checkOrder(newest, time);
    return time;
  }

  private boolean hasPointAt(long end) {
    return summarizer != null && newestPoint >= window().start(end);
  }

  private void moveTo(long position) {
    newest = position;
    if (summarizer != null && hasPointAt(position)) {
      summarizer.expire(window().start(position));
    } else {
      // Engines may free a key whose time window has emptied, so it must now be as good as new.
      summarizer = null;
      recent = null;
      length = isTimed() ? 0 : length;
    }
  }

  private Summarizer summarizer() {
    if (summarizer == null) {
      Problem problem = settings.problem();
      summarizer =
          settings.method().create(problem, problem.space().geometry().storedLength(length));
      summarizer.expire(window().start(newest));
    }
    return summarizer;
  }

  private void checkLength(int given, long position) {
    if (given < 1 || given > Problem.MAX_DIMENSIONS) {
      throw new IllegalArgumentException(
          "a point must have from 1 to %s coordinates, but this one has %s"
              .formatted(Problem.MAX_DIMENSIONS, given));
    }
    if (given != length && length != 0 && (!isTimed() || hasPointAt(position))) {
      throw new IllegalArgumentException(
          "points must all have the same length, but one of length %s follows one of length %s"
              .formatted(given, length));
    }
  }

  private @Nullable Solved solve(long start, @Nullable Points from) {
    if (summarizer == null || newestPoint < start) {
      return null;
    }
    Summary summary = summarizer.summary(start);
    Points points = summary.points();
    if (points.size() == 0) {
      return null;
    }
    Problem problem = settings.problem();
    int centers = settings.method().centers(problem.k());
    // Each resumed search must try new swaps, while a fresh one depends on the summary alone.
    long seed = from == null ? ~problem.seed() : problem.seed() * 31 + newest;
    Solver solver = new Solver(problem.objective(), problem.space(), new SeededRandom(seed));
    Solution solution =
        from == null ? solver.solve(points, centers) : solver.resume(points, centers, from);
    long firstRow = Math.max(1, start);
    boolean dense = !isTimed() && newestGap < firstRow;
    long count = dense ? newest - firstRow + 1 : Math.max(1, Math.round(points.totalWeight()));
    Models.Facts facts = new Models.Facts(count, summary.residual(), summarizer.stored());
    Model previous = recent == null ? null : recent.model();
    return new Solved(Models.of(problem, settings.method(), solution, facts, previous), solution);
  }
}

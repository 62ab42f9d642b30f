package io.slidesql.internal.cluster.window;

import io.slidesql.internal.cluster.NearestSearch;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.Problem;
import io.slidesql.internal.cluster.model.Center;
import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.ArrayList;
import java.util.List;

/** The model last given out, and what has happened since that may call for a new one. */
final class RecentModel {
  private static final int DEFAULT_LAG_DIVISOR = 100;

  /** New points call for a solve once they cost this share of an average cluster. */
  private static final double SURPRISING_SHARE = 0.25;

  private static final double SURPRISING_RADII = 1.1;

  private final Model model;
  private final NearestSearch search;
  private final long countAtSolve;

  /** Once the window starts after this position, some centre has lost its last point. */
  private final long lastsUntil;

  private long rows;
  private long points;
  private double newCost;
  private boolean overtaken;

  RecentModel(Model model, long countAtSolve, long lastsUntil) {
    this.model = model;
    this.search = new NearestSearch(model.space());
    this.countAtSolve = countAtSolve;
    this.lastsUntil = lastsUntil;
  }

  Model model() {
    return model;
  }

  void addNull() {
    rows++;
  }

  void add(double[] storedPoint) {
    rows++;
    points++;
    if (!overtaken) {
      Objective objective = model.objective();
      search.find(model.storedCenters(), storedPoint);
      newCost = objective.combine(newCost, objective.cost(search.distance()));
      overtaken = newCost > unsurprisingCost();
    }
  }

  void overtake() {
    overtaken = true;
  }

  /** Returns whether a window that now has this start and count needs a new model. */
  boolean isStale(long start, long count, long refresh) {
    long lag = Math.max(rows, countAtSolve + points - count);
    long limit = refresh > 0 ? refresh : Math.max(1, count / DEFAULT_LAG_DIVISOR);
    return overtaken || start > lastsUntil || lag >= limit;
  }

  long sizeInBytes() {
    return 64 + model.sizeInBytes() + search.sizeInBytes();
  }

  void write(SketchWriter out) {
    out.writeLong(model.count());
    out.writeDouble(model.cost());
    out.writeInt(model.stored());
    out.writeInt(model.centers().size());
    for (Center center : model.centers()) {
      out.writeInt(center.id());
      for (double coordinate : center.coordinates()) {
        out.writeDouble(coordinate);
      }
      out.writeLong(center.weight());
      out.writeDouble(center.cost());
    }
    out.writeLong(countAtSolve);
    out.writeLong(lastsUntil);
    out.writeLong(rows);
    out.writeLong(points);
    out.writeDouble(newCost);
    out.writeBoolean(overtaken);
  }

  static RecentModel read(SketchReader in, Problem problem, Method method, int length) {
    long count = in.readLong(1, Long.MAX_VALUE);
    double cost = readCost(in);
    int stored = in.readInt(0, Integer.MAX_VALUE);
    List<Center> centers = new ArrayList<>();
    int id = 0;
    for (int remaining = in.readCount(Double.BYTES * length); remaining > 0; remaining--) {
      id = in.readInt(id + 1, method.centers(problem.k()));
      double[] coordinates = new double[length];
      Points.readCoordinates(in, coordinates);
      centers.add(new Center(id, coordinates, in.readLong(1, Long.MAX_VALUE), readCost(in)));
    }
    in.check(!centers.isEmpty(), "a model has no centres");
    Model model =
        new Model(
            problem.objective(), problem.space(), method.sqlName(), count, cost, stored, centers);
    RecentModel recent = new RecentModel(model, in.readLong(), in.readLong());
    recent.rows = in.readLong(0, Long.MAX_VALUE);
    recent.points = in.readLong(0, recent.rows);
    recent.newCost = readCost(in);
    recent.overtaken = in.readBoolean();
    return recent;
  }

  private static double readCost(SketchReader in) {
    double cost = in.readDouble();
    in.check(cost >= 0, "a cost is negative");
    return cost;
  }

  private double unsurprisingCost() {
    if (model.objective() == Objective.KCENTER) {
      return SURPRISING_RADII * model.cost();
    }
    double usualShare = (double) points / (double) model.count();
    return model.cost() * (usualShare + SURPRISING_SHARE / model.centers().size());
  }
}

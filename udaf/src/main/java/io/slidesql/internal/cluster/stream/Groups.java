package io.slidesql.internal.cluster.stream;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import io.slidesql.internal.histogram.CountHistogram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows gathered around points. Each group has a weight, the position of its newest row, the cost of
 * moving its rows to its point and, if the groups are counted, a histogram of its rows' positions.
 */
public final class Groups {
  /** How far a counted group's weight may be from its number of active rows, relatively. */
  public static final double TOLERANCE = 0.25;

  private static final double MOST_COST = 1e300;

  private final Objective objective;
  private final Points points;
  private double[] costs;
  private final @Nullable List<CountHistogram> counts;

  public Groups(Workspace workspace, boolean counted) {
    this(workspace.problem().objective(), new Points(workspace.dimensions()), counted);
  }

  private Groups(Objective objective, Points points, boolean counted) {
    this.objective = objective;
    this.points = points;
    this.costs = new double[points.capacity()];
    this.counts = counted ? new ArrayList<>() : null;
  }

  public int size() {
    return points.size();
  }

  /** Returns the live list of the groups' points, weighted by all the rows that they were given. */
  public Points points() {
    return points;
  }

  public boolean isCounted() {
    return counts != null;
  }

  public double cost(int group) {
    return costs[group];
  }

  /** Returns the cost of moving every row to its group's point. */
  public double cost() {
    double total = 0;
    for (int group = 0; group < size(); group++) {
      total = objective.combine(total, costs[group]);
    }
    return total;
  }

  /** Estimates a group's rows from {@code start} on; uncounted, as all of them or none. */
  public double weightSince(int group, long start) {
    if (counts != null) {
      return (double) counts.get(group).since(start);
    }
    return points.newest(group) < start ? 0 : points.weight(group);
  }

  /** Starts a group, which the caller must give a row. */
  public int open(double[] point) {
    int group = points.add(point, 0, Long.MIN_VALUE);
    if (costs.length < points.capacity()) {
      costs = Arrays.copyOf(costs, points.capacity());
    }
    if (counts != null) {
      counts.add(new CountHistogram());
    }
    return group;
  }

  /** Gives a group a row at some distance, and returns what moving the row costs. */
  public double join(int group, double distance, long position) {
    if (counts != null) {
      counts.get(group).add(position, TOLERANCE);
    }
    return absorb(group, 1, position, objective.cost(distance));
  }

  /** Gives a group all the rows of another at some distance, and returns what moving them costs. */
  public double join(int group, double distance, Groups source, int index) {
    if (counts != null && source.counts != null) {
      counts.set(group, counts.get(group).union(source.counts.get(index)));
    }
    double weight = source.points.weight(index);
    double cost = source.costs[index] + objective.weigh(weight, objective.cost(distance));
    return absorb(group, weight, source.points.newest(index), cost);
  }

  private double absorb(int group, double weight, long position, double cost) {
    points.absorb(group, weight, position);
    costs[group] = objective.combine(costs[group], cost);
    return cost;
  }

  /** Appends copies of other groups. */
  public void addAll(Groups source) {
    int first = size();
    points.addAll(source.points);
    costs = Arrays.copyOf(costs, points.capacity());
    System.arraycopy(source.costs, 0, costs, first, source.size());
    if (counts != null && source.counts != null) {
      source.counts.forEach(count -> counts.add(count.copy()));
    }
  }

  Groups copy() {
    Groups copy = new Groups(objective, new Points(points.dimensions(), size()), isCounted());
    copy.addAll(this);
    return copy;
  }

  /** Makes the histograms as small as {@code tolerance} allows. */
  public void shrink(double tolerance) {
    if (counts != null) {
      counts.forEach(count -> count.shrink(tolerance));
    }
  }

  public long sizeInBytes() {
    long bytes = 48 + points.sizeInBytes() + 8L * costs.length;
    if (counts != null) {
      bytes += 40 + counts.stream().mapToLong(count -> 4 + count.sizeInBytes()).sum();
    }
    return bytes;
  }

  public void write(SketchWriter out) {
    points.write(out);
    for (int group = 0; group < size(); group++) {
      out.writeDouble(costs[group]);
      if (counts != null) {
        counts.get(group).write(out);
      }
    }
  }

  public static Groups read(SketchReader in, Workspace workspace, boolean counted) {
    Points points = Points.read(in, workspace.dimensions());
    Groups groups = new Groups(workspace.problem().objective(), points, counted);
    for (int group = 0; group < points.size(); group++) {
      in.check(points.weight(group) >= 1, "a group has no rows");
      groups.costs[group] = readCost(in);
      if (groups.counts != null) {
        groups.counts.add(CountHistogram.read(in));
      }
    }
    return groups;
  }

  /** Reads a double, refusing any that no cost would be. */
  public static double readCost(SketchReader in) {
    double cost = in.readDouble();
    in.check(cost >= 0 && cost <= MOST_COST, "a cost is out of range");
    return cost;
  }
}

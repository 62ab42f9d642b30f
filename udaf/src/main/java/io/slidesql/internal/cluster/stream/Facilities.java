package io.slidesql.internal.cluster.stream;

import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.Points;
import io.slidesql.internal.cluster.solve.Seeding;
import io.slidesql.internal.format.SketchReader;
import io.slidesql.internal.format.SketchWriter;
import java.util.Arrays;

/**
 * An insertion-only summary in O(k) groups, with a running estimate of the cost of k centres.
 *
 * <p>For sums it is Meyerson's online facility location (2001): a row opens a group with a chance
 * of its cost at the nearest group over a price, and else joins that group. For k-center it opens
 * one when it is farther than the price. As in the phases of Charikar, O'Callaghan and Panigrahy
 * (2003), too many groups are reduced and the price is raised, so no cost need be known in advance.
 * The price starts at 0, which keeps every distinct point.
 *
 * <p>Their bound on the groups has a factor log n. Here it is a constant, so a hostile order of
 * rows can raise the price, and with it the error, by that factor.
 */
public final class Facilities {
  private static final int GROUPS_PER_UNIT = 8;

  /** The estimate is solved afresh when it has grown by this much. */
  private static final double SLACK = 1.2;

  private static final int RETRIES = 2;

  private final Workspace workspace;
  private final Objective objective;
  private Groups groups;
  private double price;

  /** For each group, a bound on its distance from the k centres last solved for. */
  private double[] reaches;

  private double cost;
  private double solvedCost;

  public Facilities(Workspace workspace, boolean counted) {
    this(workspace, new Groups(workspace, counted));
  }

  private Facilities(Workspace workspace, Groups groups) {
    this.workspace = workspace;
    this.objective = workspace.problem().objective();
    this.groups = groups;
    this.reaches = new double[groups.size()];
  }

  /** Returns the most groups that are kept. */
  public static int capacity(Workspace workspace) {
    return GROUPS_PER_UNIT * workspace.unit();
  }

  public Groups groups() {
    return groups;
  }

  public void raisePriceTo(double least) {
    price = Math.max(price, least);
  }

  public void add(long position, double[] point) {
    int nearest = workspace.search.find(groups.points(), point);
    double distance = workspace.search.distance();
    int group = place(point, 1, nearest, distance);
    charge(group, 1, groups.join(group, group == nearest ? distance : 0, position));
  }

  /** Adds every group of another summary, as one weighted row each. */
  public void addAll(Facilities other) {
    Groups source = other.groups;
    for (int index = 0; index < source.size(); index++) {
      int nearest = workspace.nearest(groups.points(), source.points(), index);
      double distance = workspace.search.distance();
      double weight = source.points().weight(index);
      int group = place(workspace.point, weight, nearest, distance);
      charge(group, weight, groups.join(group, group == nearest ? distance : 0, source, index));
    }
  }

  /** Returns the group that rows at a point are to join, which may be a new one. */
  private int place(double[] point, double weight, int nearest, double distance) {
    if (nearest >= 0 && !opens(weight, distance)) {
      return nearest;
    }
    int group = groups.open(point);
    if (group == reaches.length) {
      reaches = Arrays.copyOf(reaches, groups.points().capacity());
    }
    reaches[group] = group < workspace.problem().k() ? 0 : reaches[nearest] + distance;
    return group;
  }

  private boolean opens(double weight, double distance) {
    double chance = objective == Objective.KCENTER ? 1 : workspace.random().nextDouble();
    return objective.weigh(weight, objective.cost(distance)) > chance * price;
  }

  private void charge(int group, double weight, double moving) {
    cost =
        objective.combine(cost, moving + objective.weigh(weight, objective.cost(reaches[group])));
    if (groups.size() > capacity(workspace)) {
      reduce();
    }
  }

  private void reduce() {
    Points points = groups.points();
    Seeding seeds = workspace.seed(points, 0, capacity(workspace) / 2);
    Groups reduced = new Groups(workspace, groups.isCounted());
    for (int number = 0; number < seeds.size(); number++) {
      reduced.open(points.get(seeds.seed(number), workspace.point));
    }
    for (int i = 0; i < points.size(); i++) {
      int owner = seeds.owner(i);
      reduced.join(owner, workspace.distance(points, i, points, seeds.seed(owner)), groups, i);
    }
    reduced.shrink(Groups.TOLERANCE);
    // The price grows geometrically and pays for this reduction, so the errors of all the phases
    // sum to a multiple of the last one's.
    price =
        objective == Objective.KCENTER
            ? Math.max(1.25 * price, seeds.cost())
            : Math.max(2 * price, seeds.cost() / seeds.size());
    groups = reduced;
    cost = Double.POSITIVE_INFINITY;
    refreshCost();
  }

  /** Returns the cost of the rows with k centres, through their groups, as last estimated. */
  public double cost() {
    return cost;
  }

  /** Looks for better centres if the cost has grown since it last did, and returns the cost. */
  public double refreshCost() {
    double expected = SLACK * solvedCost;
    if (cost > expected) {
      solve();
      // A leap may be no more than an unlucky seeding.
      for (int retry = 0; retry < RETRIES && cost > SLACK * expected; retry++) {
        solve();
      }
    }
    return cost;
  }

  private void solve() {
    Points points = groups.points();
    Seeding seeds = workspace.seed(points, 0, workspace.problem().k());
    double found = groups.cost() + seeds.cost();
    if (found < cost) {
      cost = found;
      for (int i = 0; i < points.size(); i++) {
        reaches[i] = workspace.distance(points, i, points, seeds.seed(seeds.owner(i)));
      }
    }
    solvedCost = cost;
  }

  public Facilities copy() {
    Facilities copy = new Facilities(workspace, groups.copy());
    System.arraycopy(reaches, 0, copy.reaches, 0, groups.size());
    copy.price = price;
    copy.cost = cost;
    copy.solvedCost = solvedCost;
    return copy;
  }

  public long sizeInBytes() {
    return 72 + groups.sizeInBytes() + 8L * reaches.length;
  }

  public void write(SketchWriter out) {
    groups.write(out);
    for (int group = 0; group < groups.size(); group++) {
      out.writeDouble(reaches[group]);
    }
    out.writeDouble(price);
    out.writeDouble(cost);
    out.writeDouble(solvedCost);
  }

  public static Facilities read(SketchReader in, Workspace workspace, boolean counted) {
    Facilities read = new Facilities(workspace, Groups.read(in, workspace, counted));
    for (int group = 0; group < read.reaches.length; group++) {
      read.reaches[group] = Groups.readCost(in);
    }
    read.price = Groups.readCost(in);
    read.cost = Groups.readCost(in);
    read.solvedCost = Groups.readCost(in);
    in.check(read.cost == 0 || read.reaches.length > 0, "no rows have a cost");
    return read;
  }
}

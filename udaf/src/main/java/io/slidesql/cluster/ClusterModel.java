package io.slidesql.cluster;

import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.model.ModelJson;
import java.util.Arrays;
import java.util.List;

/**
 * The centres of a window. Immutable. A point must be finite and as long as the centres, or it
 * raises {@link IllegalArgumentException}.
 */
public final class ClusterModel {
  private final Model model;

  /** One centre and its cluster. */
  public static final class Center {
    private final io.slidesql.internal.cluster.model.Center center;

    private Center(io.slidesql.internal.cluster.model.Center center) {
      this.center = center;
    }

    /** Returns the centre's number, from 1. */
    public int id() {
      return center.id();
    }

    public double[] coordinates() {
      return center.coordinates().clone();
    }

    /** Returns about how many of the window's points are nearest to this centre. */
    public long weight() {
      return center.weight();
    }

    /** Returns the estimated cost of those points. */
    public double cost() {
      return center.cost();
    }

    @Override
    public String toString() {
      return "Center[id=%s, coordinates=%s, weight=%s, cost=%s]"
          .formatted(id(), Arrays.toString(center.coordinates()), weight(), cost());
    }
  }

  ClusterModel(Model model) {
    this.model = model;
  }

  /** Reads a model with a built-in metric, as SQL or {@link #toJson()} gives it. */
  public static ClusterModel fromJson(String json) {
    return new ClusterModel(ModelJson.read(json));
  }

  /** Returns the centres, at least one, in the order of their numbers. */
  public List<Center> centers() {
    return model.centers().stream().map(Center::new).toList();
  }

  /** Returns the number of the centre nearest to a point, the least among equals. */
  public int clusterOf(double... point) {
    return model.nearest(point).center().id();
  }

  /** Returns the distance from a point to the nearest centre. */
  public double distance(double... point) {
    return model.nearest(point).distance();
  }

  /** Returns the estimated cost over the window: a sum of distances or squares, or a radius. */
  public double cost() {
    return model.cost();
  }

  /** Returns about how many points the window holds. */
  public long count() {
    return model.count();
  }

  /** Returns the text that the SQL functions give and take. */
  public String toJson() {
    return ModelJson.write(model);
  }

  @Override
  public String toString() {
    return toJson();
  }
}

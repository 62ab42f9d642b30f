package io.slidesql.internal.function;

import io.slidesql.internal.cluster.Geometry;
import io.slidesql.internal.cluster.Objective;
import io.slidesql.internal.cluster.model.Center;
import io.slidesql.internal.cluster.model.Model;
import io.slidesql.internal.cluster.model.ModelCache;
import io.slidesql.internal.cluster.model.ModelJson;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The clustering aggregates, and the functions that read their models. */
final class ClusterFunctions {
  private static final Parameter POINT = new Parameter("point", Parameter.Kind.POINT);
  private static final Parameter MODEL = new Parameter("model", Parameter.Kind.MODEL);
  private static final ModelCache MODELS = new ModelCache(Runtime.getRuntime().maxMemory() / 8);

  private ClusterFunctions() {}

  static List<FunctionDefinition> all() {
    return List.of(
        model(Objective.KMEDIAN, "the sum of distances"),
        model(Objective.KMEANS, "the sum of squared distances"),
        model(Objective.KCENTER, "the greatest distance"),
        score(
            "CLUSTER_OF",
            ResultType.INTEGER,
            "The number of the centre nearest to the point, from 1. A centre keeps its number from"
                + " one model to the next while its cluster lasts.",
            nearest -> nearest.center().id()),
        score(
            "CLUSTER_DISTANCE",
            ResultType.DOUBLE,
            "The distance from the point to the nearest centre, in the model's metric.",
            Model.Nearest::distance),
        new ScalarDefinition(
            "CLUSTER_COST",
            List.of(MODEL),
            1,
            ResultType.DOUBLE,
            "The model's estimated cost over its window.",
            arguments -> MODELS.fromJson((String) arguments[0]).cost()),
        new TableDefinition(
            "CLUSTER_CENTERS",
            MODEL,
            List.of(
                new TableDefinition.Column("number", ResultType.INTEGER),
                new TableDefinition.Column("weight", ResultType.BIGINT),
                new TableDefinition.Column("cost", ResultType.DOUBLE),
                new TableDefinition.Column("coordinates", ResultType.JSON)),
            "One row for each centre of the model.",
            ClusterFunctions::centers),
        sketch(Objective.KMEDIAN),
        sketch(Objective.KMEANS),
        sketch(Objective.KCENTER));
  }

  private static AggregateDefinition model(Objective objective, String cost) {
    return aggregate(
        "WINDOW_" + objective.name(),
        objective,
        ResultType.JSON,
        ("A model of k centres that make %s from the window's points small; fewer only if there are"
                + " fewer distinct points.")
            .formatted(cost));
  }

  private static AggregateDefinition sketch(Objective objective) {
    return aggregate(
        "WINDOW_" + objective.name() + "_SKETCH",
        objective,
        ResultType.VARBINARY,
        "The state of WINDOW_" + objective.name() + ", for SKETCH_MERGE and SKETCH_RESULT.");
  }

  private static AggregateDefinition aggregate(
      String name, Objective objective, ResultType result, String help) {
    ClusterOptions options = new ClusterOptions(objective);
    return new AggregateDefinition(
        name,
        POINT,
        List.of("k"),
        true,
        options.list(),
        result,
        help,
        call -> new ClusterAccumulator.Call(options.read(call), result, MODELS));
  }

  private static ScalarDefinition score(
      String name, ResultType result, String help, Function<Model.Nearest, Object> part) {
    return new ScalarDefinition(
        name,
        List.of(MODEL, POINT),
        2,
        result,
        help + " NULL for a point with a NULL, NaN or infinite coordinate.",
        arguments -> {
          Model model = MODELS.fromJson((String) arguments[0]);
          double[] point =
              arguments[1] instanceof Number number
                  ? new double[] {number.doubleValue()}
                  : (double[]) arguments[1];
          model.checkLength(point);
          return Geometry.isFinite(point) ? part.apply(model.nearest(point)) : null;
        });
  }

  private static List<@Nullable Object[]> centers(Object model) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (Center center : MODELS.fromJson((String) model).centers()) {
      String coordinates = ModelJson.writeCoordinates(center);
      rows.add(new @Nullable Object[] {center.id(), center.weight(), center.cost(), coordinates});
    }
    return rows;
  }
}
